// Writes schemas/, with which editors complete and check the settings and layouts.
const fs = require('node:fs');
const path = require('node:path');
const { settingsSchema } = require('../dist/config/settings.js');
const { layoutSchema } = require('../dist/layout/load/schema.js');
const { jsonSchemaOf } = require('./json-schema.js');
const { describeKeys } = require('./key-descriptions.js');

const root = path.join(__dirname, '..');

function write(name, title, schema, page, headings) {
  // By way of text, because zod puts one object in all the places that share a schema.
  const json = JSON.parse(JSON.stringify({ title, ...jsonSchemaOf(schema) }));
  describeKeys(json, fs.readFileSync(path.join(root, page), 'utf8'), headings);
  const file = path.join(root, 'schemas', name);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, `${JSON.stringify(json, undefined, 2)}\n`);
}

write('settings.json', "saigd's settings", settingsSchema('/'), 'docs/configuration.md', {
  top: ['top level'],
  deliver: ['files'],
  sftp: ['type: sftp'],
  send: ['send folders'],
});
write('layout.json', 'A layout for saigd', layoutSchema, 'docs/layouts.md', {
  top: ['the file'],
  changes: ['changing a layout', 'records'],
  replace: ['fields'],
  add: ['fields'],
});
