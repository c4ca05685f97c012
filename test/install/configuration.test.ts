import path from 'node:path';
import { parse } from 'yaml';
import { loadSite } from '../../src/config/load-site.js';
import { settingsSchema } from '../../src/config/settings.js';
import { codBatch } from '../support/batches.js';
import { saigd } from '../support/saigd.js';
import { COD_ROUTE, TestSite } from '../support/site.js';
import { ROOT, examples, read, rowNames } from './repository-files.js';

const PAGE = read('docs/configuration.md');
const EXAMPLE = 'config/saigd.example.yaml';

/** They are in the schema only to say that secrets do not belong in the file. */
const REFUSED_KEYS = ['password', 'passphrase', 'privateKey', 'url', 'smtpUrl'];

/** Every key of every object in a schema, with its default where it has one. */
function keysOf({ def }): [string, unknown][] {
  const fields = Object.entries(def.shape ?? {});
  const inner = [def.innerType, def.element, def.in, def.out, ...(def.options ?? [])];
  return [
    ...fields.map(([key, field]) => [key, field.def.defaultValue]),
    ...[...fields.map(([, field]) => field), ...inner.filter(Boolean)].flatMap(keysOf),
  ].filter(([key]) => !REFUSED_KEYS.includes(key));
}

test('the example settings pass `saigd check` without a warning', async () => {
  const { code, stdout } = await saigd(['check', '-c', path.join(ROOT, EXAMPLE)]);
  expect([code, stdout]).toEqual([0, expect.not.stringContaining('warning')]);
});

test.each(['directory', 'tdclient', 'sftp'])(
  'the example settings are good with the %s transport and every option on',
  (type) => {
    const site = new TestSite();
    const uncommented = read(EXAMPLE).replace(/^( *)# (?= *(- )?(\{ )?[a-z]\w+:( |$))/gm, '$1');
    const oneTransport = uncommented.replace(/^ +transport:\n( {6}.*\n)+/gm, (block) =>
      block.includes(`type: ${type}`) ? block : '',
    );
    site.put('saigd.yaml', oneTransport.replace('/etc/saigd/layouts', site.path('inbox')));
    expect(loadSite(site.config).settings).toMatchObject({
      retention: { archiveDays: 400 },
      mailboxes: [{ transport: { type }, routes: [{}, {}, {}], send: [{}] }],
    });
  },
);

test('the tables have every key and no other, with its default', () => {
  const keys = keysOf(settingsSchema(ROOT));
  const tables = PAGE.match(/^\| Key .*\n(\|.*\n)+/gm).join('');
  expect(new Set(rowNames(tables))).toEqual(new Set(keys.map(([key]) => key)));

  const inWords = ['timeZone', 'ledger'];
  const special = { mode: '0600', by: '24:00' };
  for (const [key, value] of keys) {
    if (value === undefined || inWords.includes(key)) continue;
    const shown = [special[key] ?? value].flat().map((item) => `\`${item}\``);
    expect(tables).toContain(`| \`${key}\` | ${shown.join(', ') || 'none'} |`);
  }
});

test.each(examples(PAGE, 'yaml'))('example %# of the page is good settings', (text) => {
  const site = new TestSite();
  const part = parse(text);
  if (part.deliver) site.configure({ routes: [{ ...COD_ROUTE, ...part }] });
  else if (part.routes ?? part.send) site.configure(part);
  else site.configure({}, part);
  expect(loadSite(site.config).settings.mailboxes).toHaveLength(1);
});

test('the page names the variables that delivery and notification commands get', async () => {
  const site = new TestSite();
  const script = 'fs.appendFileSync(process.argv[1], Object.keys(process.env).join(" ") + " ")';
  const command = [process.execPath, '-e', script, site.path('names')];
  site.configure(
    { routes: [{ ...COD_ROUTE, deliver: [{ type: 'command', command }] }] },
    { notify: { command, events: ['batch.delivered'] } },
  );
  site.put('inbox/a', codBatch(1));
  await site.saigd('run', '--once');

  const ours = (names) =>
    new Set(names.filter((name) => /^SAIGD_/.test(name) && !process.env[name]));
  expect(ours(site.read('names').split(' '))).toEqual(ours(rowNames(PAGE)));
});
