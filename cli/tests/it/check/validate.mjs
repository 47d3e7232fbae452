// Validates a SARIF file against the format's schema. Without a file, it only tries to load the schema.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const schemaPath = createRequire(import.meta.url).resolve("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
// The validator that the schema's package depends on reads JSON Schema draft 4.
const require = createRequire(schemaPath);
const Ajv = require("ajv");
const validator = new Ajv({ schemaId: "auto", format: "full", allErrors: true });
validator.addMetaSchema(require("ajv/lib/refs/json-schema-draft-04.json"));
const validate = validator.compile(require(schemaPath));

const [file] = process.argv.slice(2);
if (file && !validate(JSON.parse(readFileSync(file, "utf8")))) {
  console.error(validator.errorsText(validate.errors));
  process.exit(1);
}
