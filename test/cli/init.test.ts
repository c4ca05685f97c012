import { loadSite } from '../../src/config/load-site.js';
import { routeFor } from '../../src/config/routing.js';
import { initialSettings } from '../../src/config/templates/templates.js';
import { checkSite } from '../../src/daemon/check/check-settings.js';
import { layoutToSend } from '../../src/outbound/input.js';
import { ROOT, read } from '../install/repository-files.js';
import { saigd } from '../support/saigd.js';
import { TestSite } from '../support/site.js';

const SCHOOL_ISIRS = ['IDSA27OP', 'IDAP26OP', 'IGCO25OP', 'IGSA27OP', 'IGSG28OP', 'ISRF28OP'];

function load(text: string) {
  const site = new TestSite();
  site.put('saigd.yaml', text);
  return loadSite(site.config, { strict: true });
}

describe.each(['school', 'servicer', 'agency'] as const)('the settings for a %s', (kind) => {
  test.each([[[]], [['TG00001']], [['FT00001']], [['FT00001', 'TG00001', 'TG00002']]])(
    'are good with the mailboxes %j, and hold no class back',
    (ids) => {
      const site = load(initialSettings(kind, ids));
      expect(checkSite(site).filter(({ verdict }) => verdict !== 'ok')).toEqual([]);
      const { mailboxes } = site.settings;
      if (ids.length > 0) expect(mailboxes.map(({ id }) => id)).toEqual(ids);
      for (const mailbox of mailboxes)
        expect(routeFor(mailbox, 'ZZZZZZZZ').deliver).toMatchObject([{ passThrough: true }]);
    },
  );

  test.each(['tdclient', 'sftp'])('are good with the %s transport and every option on', (type) => {
    const text = initialSettings(kind)
      .replace(/^ +transport: \{.*\n/gm, '')
      .replace(/^( *)# (?= *(- )?[a-z]\w+:( |$))/gm, '$1')
      .replace(/^ +transport:\n( {6}.*\n)+/gm, (block) =>
        block.includes(`type: ${type}`) ? block : '',
      );
    const { settings } = load(text);
    expect(settings.notify).toHaveLength(2);
    expect(settings.mailboxes.at(-1)).toMatchObject({ transport: { type } });
  });
});

test("a school's student system gets every ISIR, and its analysts no tax data", async () => {
  const site = new TestSite();
  const { stdout } = await saigd([
    'init',
    'school',
    '--mailbox',
    'ft0000a',
    '--mailbox',
    'TG0000B',
  ]);
  site.put('saigd.yaml', stdout);
  expect((await site.saigd('check')).code).toBe(0);

  const loaded = loadSite(site.config);
  const [fti, saig] = loaded.settings.mailboxes;
  expect([fti.id, saig.id]).toEqual(['FT0000A', 'TG0000B']);
  for (const messageClass of SCHOOL_ISIRS)
    expect(routeFor(fti, messageClass).deliver).toMatchObject([
      { type: 'raw', passThrough: true },
      { type: 'csv', omit: ['fti'] },
    ]);
  for (const name of 'COMREC CRDL27 CRDLMY CRAG27 CRSG27 CRRC27 CRPN27 CRCS27 CRTEST'.split(' '))
    expect(routeFor(saig, `${name}OP`).layout).toBe('cod/common-record');
  for (const name of 'COMREC CRDL27 CRDLMY CRAG27 CRSG27 CRTEST'.split(' ')) {
    const destination = { to: 'TG71900', class: `${name}IN` };
    const layout = await layoutToSend(loaded, saig, destination, Buffer.from('<'));
    expect(layout.id).toBe('cod/common-record');
  }
  expect(stdout).toContain(
    '-m 2770 /srv/saig/tg0000b/{,inbox,outbox,outgoing,cod-out,cod,other}\n',
  );
  expect(saig.send.map((folder) => folder.class)).toEqual([undefined, 'COMRECIN']);
});

test("a school's settings name its guide, and make the guide's folders with its group", () => {
  const settings = initialSettings('school');
  expect(settings).toContain(`${ROOT}/docs/school.md`);
  const commands = (text: string) =>
    new Set(text.match(/sudo (groupadd|usermod|install -d .* \/srv)[^&\n]*[^&\s]/g));
  expect(commands(read('docs/school.md')).size).toBe(4);
  expect(commands(settings)).toEqual(commands(read('docs/school.md')));
});

test('the example settings route every ISIR class of a school', () => {
  const [mailbox] = loadSite(`${ROOT}/config/saigd.example.yaml`).settings.mailboxes;
  expect(SCHOOL_ISIRS.filter((messageClass) => !routeFor(mailbox, messageClass))).toEqual([]);
});
