import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/target/", ".ci/", "dist/", "sylva-map/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-var": "error", "prefer-const": ["error", { destructuring: "all" }], "no-eval": "error" } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
  { files: ["views/src/page/player/*.js", "{cli,views}/tests/it/page/*.mjs"], languageOptions: { globals: globals.browser } },
  {
    // Names from the data must stay text.
    files: ["views/src/page/player/*.js"],
    rules: { "no-restricted-properties": ["error", { property: "innerHTML" }, { property: "outerHTML" }, { property: "insertAdjacentHTML" }] },
  },
];
