import { readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { Archive } from '../../src/archive/archive.js';
import { loadSite } from '../../src/config/load-site.js';
import { openLedger } from '../../src/ledger/open.js';
import { find } from '../../src/operate/find/find.js';
import { matchesIn } from '../../src/operate/find/in-payload.js';
import { Sought } from '../../src/operate/find/sought.js';
import { codBatch, codPayload, envelope } from '../support/batches.js';
import { catalogue } from '../support/layouts.js';
import { saigd } from '../support/saigd.js';
import { COD_ROUTE, TestSite } from '../support/site.js';

const UUID = '0a1b2c3d-1111-4222-8333-abcdefabcdef';

/** An ISIR of 2024-25, by the columns of its record layout. */
function isir({ first = '', last = 'SAMPLE', ssn = '900000001', parentSsn = '' } = {}) {
  const student = `${first.padEnd(50)}${last.padEnd(45)}20050101${ssn}`;
  const start = `${`5${' '.repeat(72)}${UUID}01`.padEnd(242)}${student}`;
  return `${start.padEnd(1613)}${parentSsn}`.padEnd(7704);
}

/** The matches in a payload, as `line field`. It comes in chunks of an awkward size. */
async function search(text, payload, layout = undefined, isSound = true) {
  const bytes = Buffer.from(payload);
  async function* open() {
    for (let at = 0; at < bytes.length; at += 5003) yield bytes.subarray(at, at + 5003);
  }
  const reading = { open, layout: layout && catalogue.get(layout), encoding: 'auto', isSound };
  const found = [];
  for await (const { line, fields } of matchesIn(reading, new Sought(text)))
    found.push([line, ...fields].join(' '));
  return found;
}

describe('in fixed-width records', () => {
  const ISIRS = [
    ' '.repeat(7704),
    isir({ first: 'KATHLEEN', last: "O'Neil-Smith", parentSsn: '900000003' }),
    isir({ last: 'LEE', ssn: '900000002' }),
    isir({ last: 'MUNOZ', ssn: '900000003' }),
    isir({ first: 'José', last: 'de la Peña', ssn: '900000004' }),
  ];
  const inIsirs = (text, payload: string | Buffer = ISIRS.join('\r\n'), isSound = true) =>
    search(text, payload, 'isir/2024-25', isSound);

  test.each([
    ['900000002', ['3 student_ssn']],
    [' 900 00 0002 ', ['3 student_ssn']],
    ['900-00-0003', ['2 parent_ssn', '4 student_ssn']],
    ['90000000', []],
    ['lee', ['3 student_last_name']],
    ['Muñoz', ['4 student_last_name']],
    ['Mun\u0303oz', ['4 student_last_name']],
    ['O’NEIL SMITH', ['2 student_last_name']],
    ['oneilsmith', ['2 student_last_name']],
    ['DE LA PENA', ['5 student_last_name']],
    ['delapena', ['5 student_last_name']],
    ['L(E*', []],
    [UUID.toUpperCase(), [2, 3, 4, 5].map((line) => `${line} person_uuid`)],
  ])('%j equals %j', async (text, expected) => {
    expect(await inIsirs(text)).toEqual(expected);
  });

  test('accents may take a byte, or several bytes of a column, or several columns', async () => {
    const inBytes = isir({ first: 'Jos\xc3\xa9', last: 'Pe\xc3\xb1a', ssn: '900000004' });
    for (const line of [
      Buffer.from(ISIRS[4], 'latin1'),
      ISIRS[4],
      Buffer.from(inBytes, 'latin1'),
    ]) {
      expect(await inIsirs('JOSÉ', line)).toEqual(['1 student_first_name']);
      expect(await inIsirs('900000004', line)).toEqual(['1 student_ssn']);
    }
  });

  test('records are counted without line ends, and over many blocks', async () => {
    const many = [...Array(200).fill(ISIRS[1]), ISIRS[2]];
    for (const lineEnd of ['', '\n', '\r'])
      expect(await inIsirs('900000002', many.join(lineEnd))).toEqual(['201 student_ssn']);
  });

  test('a line that has slipped, is unknown or is too long still matches, with no field', async () => {
    const lines = [`5${ISIRS[2]}`, `X${ISIRS[2]}`, ISIRS[2].padEnd(200_000), ISIRS[2]];
    expect(await inIsirs('900000002', lines.join('\n'), false)).toEqual(['1', '2', '3', '4']);
  });
});

test('with no layout, the value is found wherever a window of the text ends', async () => {
  for (let before = 32_600; before < 32_780; before += 3) {
    const payload = `a\n${' '.repeat(before)}Peña\nb\n${'c'.repeat(70_000)}xPENAx`;
    expect(await search('pena', payload)).toEqual(['2', '4']);
  }
});

test('CSV gives its fields', async () => {
  const row = (last) =>
    `G5000GA00000999,BANK,12345678,,,900000001,${last},ANN,1,K,06/27/2025,0.00,1.00,1.00\r\n`;
  const csv = row('LEEDS') + row('"Lee"');
  expect(await search('lee', csv, 'overpayment/csv')).toEqual(['2 last_name']);
  expect(await search('lee', row('Lee\0'), 'overpayment/csv', false)).toEqual(['1']);
  expect(await search('lee', `${csv}LEE,cut\r\n`, 'overpayment/csv', false)).toContain('3');
});

test.each(['x12/190', undefined])(
  'X12 may be folded inside a value, with the layout %s',
  async (layout) => {
    const set = 'ST*190*0001~BGN*11*1*20260302~ENT*1*S2*34*9000\r\n00001~IN2*05*LEE~SE*5*0001~';
    const [match, ...more] = await search('900000001', set, layout);
    expect([match, more]).toEqual([expect.stringMatching(layout ? /^3 \w+$/ : /^3$/), []]);
  },
);

describe('in XML', () => {
  const XML = `\ufeff<?xml version="1.0"?>
<Students><Student SSN="900000001" LastName="O&apos;Mu&#xF1;oz">
<AwardID>900000001S26G00001001</AwardID>
<FirstName><![CDATA[Ann]]></FirstName></Student></Students>`;

  test.each([
    ['900-00-0001', ['2 Student/@SSN']],
    ["o'munoz", ['2 Student/@LastName']],
    ['900000001s26g00001001', ['3 AwardID']],
    ['ann', ['4 FirstName']],
    ['Student', []],
  ])('%s equals %j', async (text, expected) => {
    expect(await search(text, XML, 'xml')).toEqual(expected);
  });

  test('what follows a fault is searched as text', async () => {
    expect(await search('ann', XML.replace('</AwardID>', '</Oops>'))).toEqual(['4']);
  });
});

describe('in the archive', () => {
  const send = [{ dir: 'send', to: 'TG71900', class: 'CODSNDIN', layout: 'cod/send' }];
  const site = new TestSite({ routes: [COD_ROUTE], send });
  const ssn = '900000777';
  const archived = (name) => archivedAs[name];
  const archivedAs = {};

  async function results(text, filter = {}) {
    const { settings } = loadSite(site.config);
    const ledger = await openLedger(settings);
    const stores = { ledger, archive: new Archive(settings.dataDir, Date.now), catalogue };
    const all = [];
    for await (const result of find(stores, new Sought(text), filter)) {
      archivedAs[result.file.name] = stores.archive.pathOf(result.file);
      all.push(result);
    }
    await ledger.close();
    return all;
  }

  beforeAll(async () => {
    const wrapped = (id, options = {}) => codBatch(id, { ssn, ...options });
    site.put('inbox/a-plain', codBatch(1) + wrapped(2));
    site.put('inbox/b-gzip', gzipSync(codBatch(3) + wrapped(4)));
    site.put('inbox/c-utf16', iconv.encode(wrapped(5), 'utf-16le', { addBOM: true }));
    const ebcdicDigits = [...ssn].map((digit) => 0xf0 + Number(digit));
    site.put('inbox/d-ebcdic', Buffer.from([0xc1, 0x40, 0x15, ...ebcdicDigits, 0x15]));
    site.put('inbox/e-rejected', wrapped(6, { claimed: 2 }));
    site.put('inbox/f-held', envelope(`\n8${isir({ ssn })}\n`, { messageClass: 'IDSA99OP' }));
    site.put('inbox/g-duplicate', wrapped(2));
    site.put('inbox/h-broken', wrapped(7).replace(/O\*N95TG50012/, 'O*N95TG59999'));
    const appended = iconv.encode(wrapped(9), 'utf-16le', { addBOM: true });
    site.put('inbox/h-joined', Buffer.concat([Buffer.from(codBatch(10)), appended]));
    site.put('send/i-sent', codPayload(8, { ssn }));
    site.put('send/j-refused.csv', `ssn\n${ssn}\n`);
    await site.once();
  });

  test('every batch is searched, whatever its state, direction and form', async () => {
    const all = await results('900-00-0777');
    const matches = all.filter(({ kind }) => kind === 'match');
    const found = matches.map(({ file, batch, match }) =>
      [file.name, batch.state, match.line, ...match.fields].join(' '),
    );
    expect(found.sort()).toEqual([
      'a-plain delivered 2 student_ssn',
      'b-gzip delivered 2 student_ssn',
      'c-utf16 delivered 2 student_ssn',
      'd-ebcdic held 2',
      'e-rejected rejected 2 student_ssn',
      'f-held held 2',
      'g-duplicate duplicate 2 student_ssn',
      'h-broken rejected 2 student_ssn',
      'h-joined rejected 3',
      'i-sent sent 2 student_ssn',
      'j-refused.csv rejected 2',
    ]);
    expect(all.filter(({ kind }) => kind === 'searched')).toHaveLength(14);
  });

  test('a filter on the class keeps the batches that have none, and one that fits nothing says so', async () => {
    const matches = (await results(ssn, { messageClass: 'IDSA*' })).filter(({ match }) => match);
    expect(matches.map(({ file }) => file.name)).toEqual(['d-ebcdic', 'f-held', 'h-joined']);
    expect(await site.saigd('find', ssn, '--mailbox', 'TG0')).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/^Nothing was searched/),
    });
  });

  test('the command reads standard input, narrows, ends as grep does, and keeps no trace', async () => {
    const args = ['find', '-', '-c', site.config, '--class', 'idsa*', '--json'];
    const found = await saigd(args, { input: `\ufeff${ssn}\r\n` });
    expect(found.code).toBe(0);
    expect(JSON.parse(found.stdout)).toMatchObject({
      matches: [{}, { class: 'IDSA99OP', file: 'f-held', state: 'held', line: 2, fields: [] }, {}],
      searched: 3,
    });
    const missing = await site.saigd('find', 'Ann', 'Nobody');
    expect(missing).toMatchObject({ code: 1, stdout: '' });
    expect(missing.stderr).toMatch(/^Not found; 14 batches searched\.\n.*try the last name/);
    for (const name of readdirSync(site.path('data')).filter((name) => name.includes('.')))
      expect(readFileSync(site.path('data', name), 'latin1')).not.toMatch(/900000777|Nobody/);
  });

  test('what could not be searched is named, and is never "not found"', async () => {
    site.put('inbox/k-zip', 'PK\x03\x04 packed');
    const corrupt = gzipSync(codBatch(11));
    corrupt[corrupt.length - 8] ^= 1; // Its checksum.
    site.put('inbox/l-corrupt', corrupt);
    await site.once();
    await results('x');
    for (const name of ['e-rejected', 'h-broken'])
      writeFileSync(
        archived(name),
        readFileSync(archived(name), 'latin1').replaceAll('777', '778'),
      );
    rmSync(archived('c-utf16'));
    const ledger = await openLedger(loadSite(site.config).settings);
    const { path } = (await results('x')).find(({ file }) => file.name === 'b-gzip').file;
    await ledger.files.purge(path, async () => rmSync(archived('b-gzip')));
    await ledger.close();

    const { code, stderr } = await site.saigd('find', '900000999');
    expect(code).toBe(2);
    expect(stderr.split('\n')).toEqual([
      'Not in the 9 batches that could be searched, but it may be in these:',
      expect.stringContaining('2 batches that retention removed'),
      expect.stringContaining('is missing'),
      expect.stringContaining('has changed'),
      expect.stringContaining('has changed'),
      expect.stringContaining('looks like a zip'),
      expect.stringContaining('gzip data is corrupt'),
      '',
    ]);
  });
});
