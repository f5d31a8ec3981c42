// Validates JSON files against one of the schemas, with Ajv.
//
//     npm ci && node validate.mjs ../../schema/derivation.schema.json couplings.json

import { readFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";

/** @type {(path: string) => any} */
const read = (path) => JSON.parse(readFileSync(path, "utf8"));

const [schema, ...files] = process.argv.slice(2);
const validate = new Ajv({ strictTypes: false }).compile(read(schema));
for (const file of files) {
  if (!validate(read(file))) {
    const [{ instancePath, message }] = validate.errors ?? [];
    console.error(`${file}#${instancePath}: ${message}`);
    process.exitCode = 1;
  }
}
