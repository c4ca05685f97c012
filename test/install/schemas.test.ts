import { readdirSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import Ajv from 'ajv';
import { parse } from 'yaml';
import { settingsSchema } from '../../src/config/settings.js';
import { TEMPLATES, initialSettings } from '../../src/config/templates/templates.js';
import { layoutSchema } from '../../src/layout/load/schema.js';
import { schemaComment } from '../../src/yaml/schema-comment.js';
import { YamlFile } from '../../src/yaml/yaml-file.js';
import { ROOT, examples, read } from './repository-files.js';

const JSON_SCHEMAS = {
  settings: JSON.parse(read('schemas/settings.json')),
  layout: JSON.parse(read('schemas/layout.json')),
};
const ZOD = { settings: settingsSchema(ROOT), layout: layoutSchema };
const ajv = new Ajv();
const VALIDATORS = {
  settings: ajv.compile(JSON_SCHEMAS.settings),
  layout: ajv.compile(JSON_SCHEMAS.layout),
};

/** Reads the text as an editor does, which guesses each value's type. */
function editorErrors(kind: string, text: string) {
  return VALIDATORS[kind](parse(text, { merge: true })) ? [] : VALIDATORS[kind].errors;
}

function saigdTakes(kind: string, text: string) {
  try {
    return Boolean(YamlFile.parse('file', Buffer.from(text)).check(ZOD[kind]));
  } catch {
    return false;
  }
}

const filesIn = (folder: string, pattern: RegExp) =>
  readdirSync(path.join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => pattern.test(name))
    .map((name) => `${folder}/${name}`);

const indented = (text: string, spaces: number) => text.replace(/^/gm, ' '.repeat(spaces));
const TRANSPORT = 'transport: { type: directory, inbox: in }';
const MAILBOXES = `mailboxes: [{ id: TG12345, ${TRANSPORT} }]`;
const mailbox = (keys: string) => `dataDir: d\nmailboxes:\n  - id: TG12345\n${indented(keys, 4)}`;

/** Whole files around some keys of each block. */
const AROUND = {
  settings: {
    file: (keys) => keys,
    mailboxes: (keys) => `dataDir: d\n${keys}`,
    top: (keys) => `dataDir: d\n${MAILBOXES}\n${keys}`,
    transport: mailbox,
    mailbox: (keys) => mailbox(`${TRANSPORT}\n${keys}`),
    route: (keys) => mailbox(`${TRANSPORT}\nroutes:\n  - class: '*'\n${indented(keys, 4)}`),
    routes: (items) => mailbox(`${TRANSPORT}\nroutes:\n${indented(items, 2)}`),
    deliver: (items) => AROUND.settings.route(`deliver:\n${indented(items, 2)}`),
  },
  layout: {
    file: (keys) => keys,
    records: (items) => `records:\n${indented(items, 2)}`,
    fields: (items) => `records:\n  - type: D\n    fields:\n${indented(items, 6)}`,
  },
};

test('the templates and the example pass, with each transport and every option on', () => {
  const texts = Object.keys(TEMPLATES).map((kind: never) => initialSettings(kind));
  for (const text of [...texts, read('config/saigd.example.yaml')]) {
    expect(editorErrors('settings', text)).toEqual([]);
    for (const type of ['tdclient', 'sftp']) {
      const full = text
        .replace(/^ +transport: \{.*\n/gm, '')
        .replace(/^( *)# (?= *(- )?(\{ )?[a-z]\w+:( |$))/gm, '$1')
        .replace(/^ +transport:\n( {6}.*\n)+/gm, (block) => (block.includes(type) ? block : ''));
      expect([full.includes(`type: ${type}`), editorErrors('settings', full)]).toEqual([true, []]);
    }
  }
});

test('the built-in layouts pass', () => {
  const files = filesIn('config/layouts', /^(?!codes).*\.yaml$/);
  expect(files).toContain('config/layouts/isir/2026-27.yaml');
  expect(files.filter((file) => editorErrors('layout', read(file)).length > 0)).toEqual([]);
});

test('the examples of the docs pass, wherever saigd takes them', () => {
  const pages = ['README.md', ...filesIn('docs', /\.md$/)];
  const texts = pages.flatMap((page) => examples(read(page), 'yaml'));
  const placed = texts.flatMap((example) =>
    Object.entries(AROUND).flatMap(([kind, blocks]) =>
      Object.values(blocks)
        .map((around) => ({ kind, example, text: around(example) }))
        .filter(({ text }) => saigdTakes(kind, text)),
    ),
  );
  expect(new Set(placed.map(({ example }) => example)).size).toBeGreaterThan(texts.length * 0.8);
  expect(placed.filter(({ kind, text }) => editorErrors(kind, text).length > 0)).toEqual([]);
});

const SFTP = 'type: sftp, host: 10.1, username: 00123, inbox: null';
const TDCLIENT = 'type: tdclient, installDir: td, network: 1';

test.each([
  ['top', "threads: '2'", true],
  ['top', 'threads: 257', false],
  ['top', 'threads: 1.5', false],
  ['top', 'threads: two', false],
  ['top', 'threads: true', false],
  ['top', 'threads:', false],
  ['top', 'logLevel: loud', false],
  ['top', 'loglevel: info', false],
  ['top', 'layoutDirs: []', true],
  ['top', 'layoutDirs: 2027', true],
  ['top', 'layoutDirs: { a: b }', false],
  ['top', 'encryption: { identityFile: "${CREDENTIALS_DIRECTORY}/key", recipients: [] }', true],
  ['top', 'ledger: { type: postgres, urlEnv: A, url: secret }', false],
  ['top', 'notify: { command: true, events: batch.held, gatherSeconds: 0.5 }', true],
  ['top', 'notify: { command: [say, 1, "", ~], events: [default] }', true],
  ['top', 'notify: { command: say, events: batch.hold }', false],
  ['top', 'notify: { email: { to: Aid Dept <a@b.edu>, from: a@b.edu, smtpUrlEnv: A } }', true],
  ['mailbox', 'enabled: No', true],
  ['mailbox', 'enabled: FALSE', true],
  ['mailbox', 'enabled: 1', false],
  ['mailbox', 'enabled: maybe', false],
  [
    'mailbox',
    'send: [{ dir: s, to: tg71900, class: 12345678, batchId: , values: { a: 1 } }]',
    true,
  ],
  ['mailbox', 'send: { dir: s }', false],
  ['mailbox', 'send: [{ dir: s, to: Ft1234a, class: comRecIn }]', true],
  ['mailbox', 'send: [{ dir: s, to: TG7190, class: COMRECIN }]', false],
  ['mailbox', 'defaultClass: IDSA27', false],
  ['transport', `transport: { ${SFTP}, passwordEnv: A, mode: 0640, rename: off }`, true],
  ['transport', `transport: { ${SFTP}, passwordEnv: A, installDir: td }`, false],
  ['transport', `transport: { ${TDCLIENT}, extraArguments: A=1 }`, true],
  ['transport', `transport: { ${TDCLIENT}, extraArguments: [A=1, B=2] }`, true],
  ['transport', `transport: { ${TDCLIENT}, extraArguments: { send: A=1 } }`, true],
  ['transport', 'transport: { type: directory }', false],
  ['transport', 'transport: { type: ftp, inbox: in }', false],
  ['route', 'deliver: { type: raw, dir: out, name: 1, mode: 0o640 }', true],
  ['route', 'deliver: { type: raw, dir: out, name: { class } }', false],
  ['route', 'deliver: [{ type: csv, dir: out, omitt: fti }]', false],
  ['route', 'deliver: [{ type: raw, dir: out, omit: fti }]', false],
  ['route', 'archiveDays: forever\nmaxSkipped: 1%\nexpect: { days: Fridays, by: 9:30 }', true],
  ['route', 'archiveDays: 30\nmaxSkipped: 5', true],
  ['route', 'archiveDays: never', false],
  ['records', '- { type: 001, match: { at: 1, is: [001, Y, true] }, parent: HDR }', true],
  ['records', '- { type: D, role: heading }', false],
  ['fields', '- [{ name: a, length: rest, value: 0, codes: States }]', true],
  ['fields', '- { name: a, <<: { type: date, nullAs: 00010101, codes: [01, null] } }', true],
  ['fields', '- { name: a, lenght: 3 }', false],
  ['fields', '- { name: firstName }', false],
  ['fields', '- { list: a, fields: [{ name: b }] }', false],
])('saigd and an editor agree on %s: %s', (block, keys, isGood) => {
  const kind = block in AROUND.settings ? 'settings' : 'layout';
  const text = AROUND[kind][block](keys);
  expect([saigdTakes(kind, text), editorErrors(kind, text).length === 0]).toEqual([isGood, isGood]);
});

test('every pattern is one that editors can compile, with the Unicode flag', () => {
  JSON.stringify(JSON_SCHEMAS, (key, value) => {
    if (key === 'pattern') expect(() => new RegExp(value, 'u')).not.toThrow();
    return value;
  });
});

test("a key's description is its own row of the docs", () => {
  const { ledger, mailboxes } = JSON_SCHEMAS.settings.properties;
  const { transport, routes, send } = mailboxes.items.properties;
  const ofType = ({ oneOf }, type) => oneOf.find((one) => one.properties.type.const === type);
  const delivery = routes.items.properties.deliver.anyOf[1];
  const described = [
    [ofType(ledger, 'postgres'), 'schema', 'Default: `saigd`.'],
    [ofType(delivery, 'postgres'), 'schema', 'Default: `public`.'],
    [ofType(delivery, 'postgres'), 'lineNumbers', 'Default: `false`.'],
    [ofType(delivery, 'command'), 'timeoutSeconds', 'Default: `600`.'],
    [ofType(delivery, 'raw').properties.sftp, 'timeoutSeconds', 'Default: `60`.'],
    [ofType(transport, 'tdclient'), 'timeoutSeconds', 'Default: `3600`.'],
    [send.items, 'schema', 'XML Schema '],
    [JSON_SCHEMAS.settings, 'dataDir', 'Required.'],
    [JSON_SCHEMAS.layout, 'delimiter', '`|`'],
    [JSON_SCHEMAS.layout.properties.changes.items, 'role', '`trailer`'],
  ];
  for (const [{ properties }, key, words] of described)
    expect(properties[key].description).toContain(words);
});

test('the comment names the schema of this copy', () => {
  const [first] = initialSettings('school').split('\n');
  expect(first).toBe(schemaComment('settings'));
  const url = /^# yaml-language-server: \$schema=(\S+)$/.exec(first)[1];
  expect(fileURLToPath(url)).toBe(path.join(ROOT, 'schemas', 'settings.json'));
});
