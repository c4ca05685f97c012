import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { loadSite } from '../../src/config/load-site.js';
import { saigd } from '../support/saigd.js';
import { scratch } from '../support/scratch.js';

const KEY = `SHA256:${'A'.repeat(43)}`;
const GOOD = `dataDir: données
mailboxes:
  - id: TG50012
    transport:
      type: sftp
      host: mft.example.edu
      username: 0681924019
      passwordFile: secret
      hostKey: ${KEY}
      inbox: /inbox
      outbox: /outbox
    routes:
      - class: CODSNDIN
        layout: cod/send
        deliver: [{type: ndjson, dir: out, mode: 0640}]
        receipt: {to: TG71900, class: CODRCTOP}
`;

const dir = scratch();
const file = path.join(dir, 'saigd.yaml');

function load(content: string | Buffer) {
  writeFileSync(file, content);
  return loadSite(file).settings;
}

test('the defaults apply, and relative paths start at the file', () => {
  expect(load(GOOD)).toMatchObject({
    dataDir: path.join(dir, 'données'),
    mailboxes: [
      {
        schedule: '*/5 * * * *',
        settleSeconds: 5,
        incompleteAfterSeconds: 3600,
        duplicateWindowDays: 7,
        unrouted: 'hold',
        transport: { port: 22, mode: 0o600 },
        routes: [{ onError: 'reject' }],
      },
    ],
  });
});

test('unquoted ids and modes stay as typed, and no means no', () => {
  const [mailbox] = load(GOOD.replace('    transport', '    enabled: no\n    transport')).mailboxes;
  expect(mailbox).toMatchObject({
    enabled: false,
    transport: { username: '0681924019' },
    routes: [{ deliver: [{ mode: 0o640 }] }],
  });
});

test("a secret can be one of systemd's credentials", () => {
  const [mailbox] = load(
    GOOD.replace('File: secret', 'File: $CREDENTIALS_DIRECTORY/sftp'),
  ).mailboxes;
  expect(mailbox.transport.passwordFile).toBe(
    `${process.env.CREDENTIALS_DIRECTORY ?? '/run/credentials/saigd.service'}/sftp`,
  );
});

test.each([
  ['CRLF', Buffer.from(GOOD.replaceAll('\n', '\r\n'))],
  ['a byte-order mark', Buffer.from(`\uFEFF${GOOD}`)],
  ['UTF-16', Buffer.from(`\uFEFF${GOOD}`, 'utf16le')],
  ['UTF-16 with no mark', Buffer.from(GOOD, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(GOOD, 'latin1')],
  [
    'a Windows-1252 comment in UTF-8',
    Buffer.concat([Buffer.from(GOOD), Buffer.from('# café', 'latin1')]),
  ],
  ['a closing Ctrl-Z', Buffer.from(`${GOOD}\x1A`)],
  ['no-break spaces', Buffer.from(GOOD.replaceAll('  ', '\u00A0\u00A0'))],
])('a file with %s reads the same', (_name, bytes) => {
  expect(load(bytes)).toEqual(load(GOOD));
});

test.each([
  ['a misspelt key', ['routes:', 'rutes:'], /:12: rutes: unknown key; did you mean routes\?/],
  [
    'a key at the wrong depth',
    ['      inbox', '      settleSeconds: 5\n      inbox'],
    /:10: settleSeconds: does not belong here/,
  ],
  [
    'a repeated key',
    ['      inbox', '      host: other\n      inbox'],
    /:10: this key appears twice/,
  ],
  ['a missing key', ['      host: mft.example.edu\n', ''], /:4: host: is missing/],
  ['a tab', ['    routes', '\troutes'], /:12: a tab indents/],
  [
    'an unknown transport',
    ['type: sftp', 'type: ftp'],
    /:5: type: must be one of sftp, directory, tdclient/,
  ],
  ['a bad mailbox', ['id: TG50012', 'id: 50012'], /:3: id: must be TG or FT/],
  [
    'a bad schedule',
    ['    routes', '    schedule: often\n    routes'],
    /:12: schedule: must be five or six cron fields/,
  ],
  ['an unquoted schedule', ['    routes', '    schedule: */5 * * * *\n    routes'], /:12: .*quote/],
  [
    'a number with a unit',
    ['    routes', '    settleSeconds: 5s\n    routes'],
    /:12: settleSeconds: must be a number/,
  ],
  [
    'a flag that is none',
    ['    routes', '    enabled: maybe\n    routes'],
    /:12: enabled: must be true or false/,
  ],
  [
    'no host key',
    [`      hostKey: ${KEY}\n`, ''],
    /:4: transport: needs hostKey or knownHostsFile/,
  ],
  ['no credentials', ['      passwordFile: secret\n', ''], /:4: transport: needs privateKeyFile/],
  ['a receipt with no outbox', ['      outbox: /outbox\n', ''], /:4: transport: needs outbox/],
  [
    'an outbox that is the inbox',
    ['/outbox', '/inbox/'],
    /:11: outbox: this is the mailbox's own inbox/,
  ],
  [
    'an unknown layout',
    ['cod/send', 'cod/snd'],
    /:14: layout: there is no layout cod\/snd; did you mean cod\/send\?/,
  ],
  [
    'records without a layout',
    ['cod/send', 'none'],
    /:14: layout: a ndjson delivery needs a layout/,
  ],
  [
    'a receipt for a receipt',
    ['cod/send', 'cod/receipt'],
    /:16: receipt: a receipt never gets a receipt/,
  ],
  ['a route with no delivery', [/ {8}deliver.*\n.*\n/, ''], /:13: deliver: is missing/],
  ['a mode that is not octal', ['0640', '0699'], /:15: mode: must be octal/],
  [
    'a production mailbox under test',
    ['mailboxes', 'environment: test\nmailboxes'],
    /:4: id: TG50012 is a production mailbox/,
  ],
  [
    'a set with no parts',
    ['        receipt', '        set: {}\n        receipt'],
    /:16: set: needs parts/,
  ],
  [
    'days that are none',
    ['        receipt', '        expect: {days: fifth friday}\n        receipt'],
    /:16: days: must be daily/,
  ],
  ['nothing at all', [GOOD, ''], /:1: dataDir: is missing/],
])('%s is reported with its line', (_name, [from, to], message) => {
  expect(() => load(GOOD.replace(from, to))).toThrow(message);
});

test.each([
  'password: canary',
  'passwordEnv: canary!',
  'password: "canary',
  'password: *canary',
  'password: [canary',
  'password: @canary',
])('a secret written as %s is refused and not repeated', (line) => {
  expect(() => load(GOOD.replace('passwordFile: secret', line))).toThrow(
    /^(?![^]*canary)[^]*saigd\.yaml:\d+/,
  );
});

test('an alias bomb is refused quickly, under a cap on memory', async () => {
  const levels = Array.from(
    { length: 30 },
    (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i}, `.repeat(9)}*a${i}]`,
  );
  writeFileSync(file, ['a0: &a0 [x]', ...levels].join('\n'));
  const result = await saigd(['check', '-c', file], {
    env: { NODE_OPTIONS: '--max-old-space-size=64' },
  });
  expect(result).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('aliases expand past the limit'),
  });
});
