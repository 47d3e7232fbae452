// Prints the imports among a folder's files as the TypeScript compiler resolves them, each as two
// paths with a tab between them. Each file is resolved with the nearest tsconfig.json.
//
// Usage: node ts_imports.mjs FOLDER

import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

const root = resolve(process.argv[2] ?? ".");
const endings = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs"];

/** @type {Map<string | undefined, ts.CompilerOptions>} */
const known = new Map();

/** @type {(file: string) => ts.CompilerOptions} */
function optionsOf(file) {
  const path = ts.findConfigFile(dirname(file), (name) => name.startsWith(root) && ts.sys.fileExists(name));
  if (!known.has(path)) {
    const host = { ...ts.sys, readDirectory: () => [], onUnRecoverableConfigFileDiagnostic() {} };
    const parsed = path ? ts.getParsedCommandLineOfConfigFile(path, undefined, host) : undefined;
    known.set(path, { moduleResolution: ts.ModuleResolutionKind.Bundler, ...parsed?.options, allowJs: true });
  }
  return known.get(path) ?? {};
}

for (const file of ts.sys.readDirectory(root, endings, ["**/node_modules"])) {
  for (const { fileName } of ts.preProcessFile(ts.sys.readFile(file) ?? "", true, true).importedFiles) {
    const found = ts.resolveModuleName(fileName, file, optionsOf(file), ts.sys).resolvedModule;
    if (found?.resolvedFileName.startsWith(root)) {
      console.log(`${relative(root, file)}\t${relative(root, found.resolvedFileName)}`);
    }
  }
}
