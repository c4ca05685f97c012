import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { tablesOf } from '../../src/delivery/postgres/tables.js';
import { postgresUrl } from '../../src/system/postgres.js';
import { codBatch, codPayload, envelope } from '../support/batches.js';
import { catalogue, layoutFrom, sample } from '../support/layouts.js';
import { PostgresSite } from '../support/postgres-site.js';
import { POSTGRES_PASSWORD, type TestPostgres, startPostgres } from '../support/postgres.js';
import { MAIN } from '../support/saigd.js';
import { only } from '../support/site.js';

let server: TestPostgres;
beforeAll(async () => void (server = await startPostgres()));
afterAll(() => server?.close());

const delimited = (...fields: string[]) =>
  `title: Test\ndelimiter: ","\nrecords:\n  - type: D\n    fields: [${fields.map((field) => `{ ${field} }`)}]\n`;
const testBatch = (payload: string) => envelope(payload, { messageClass: 'SAMPLEIN' });
const failures = (log) => only(log, 'delivery.failed').map(({ message }) => message);
const later = () => Date.now() + 600_000;

describe('loading', () => {
  test('a batch becomes rows, a marker and a P receipt', async () => {
    const site = new PostgresSite(server);
    site.put('inbox/a', codBatch(42, { details: 2 }));
    await site.once();

    const rows = await site.sql('select * from cod_send_thd order by line');
    expect(rows.map(({ line }) => line)).toEqual(['2', '3']);
    expect(rows[0]).toMatchObject({
      batch: '1',
      student_ssn: '900000001',
      disbursement_number: '1',
      disbursement_amount: '1234.50',
      disbursement_date: '2026-03-01',
      enrollment_school_code: '00000100',
      published_program_length_years: '4.000',
    });
    expect(await site.sql('select * from saigd_loads')).toMatchObject([
      { ledger: rows[0].ledger, batch: '1', generation: '0', name: 'CODSNDIN-1', records: '4' },
    ]);
    expect(await site.count('cod_send_pld')).toBe(0);
    expect(site.receipts()).toEqual(['00000042P']);
  });

  test('each type of field has its column type, and text stays text', async () => {
    const site = new PostgresSite(server, { schema: `Odd "name"; it's` });
    site.useLayout(
      delimited(
        'name: select',
        'name: count, type: integer, length: 9',
        'name: big, type: integer, length: 10',
        'name: ratio, type: number',
        'name: money, type: decimal, scale: 2, sign: leading, point: explicit',
        'name: day, type: date',
        'name: month, type: date, mask: CCYYMM',
        'name: time, type: timestamp',
      ),
    );
    const text = `=1+1, "é" ');--\n\\.\n\\N`;
    const rest = '7,9999999999,0.125,-12345678901234567.80,20240229,202603,20260301040506000007';
    site.put('inbox/a', testBatch(`"${text.replaceAll('"', '""')}",${rest}\nNULL,,,,,,,\n`));
    await site.once();

    const columns = '"select", count, big, ratio, money, day, month, time';
    expect((await site.sql(`select ${columns} from test_d`)).map(Object.values)).toEqual([
      [
        text,
        '7',
        '9999999999',
        '0.125',
        '-12345678901234567.80',
        '2024-02-29',
        '2026-03',
        '2026-03-01 04:05:06.000007',
      ],
      ['NULL', null, null, null, null, null, null, null],
    ]);
    const [{ types }] = await site.sql(
      `select string_agg(atttypid::regtype::text, ', ' order by attnum) as types
       from pg_attribute where attrelid = 'test_d'::regclass and attnum > 3`,
    );
    expect(types).toBe(
      'text, integer, bigint, numeric, numeric, date, text, timestamp without time zone',
    );
  });

  test('names that are taken or too long get distinct ones, the same each time', async () => {
    const site = new PostgresSite(server);
    const long = 'a'.repeat(70);
    const names = ['batch', 'line', 'ledger', 'xmin', `${long}_one`, `${long}_two`];
    const layout = { ...layoutFrom(delimited(...names.map((name) => `name: ${name}`))), id: long };
    for (const batch of [1, 2]) await site.load('a,b,c,d,e,f\n', { layout, batch });

    // The endings are the start of `printf %s NAME | sha256sum`.
    const stem = 'a'.repeat(53);
    expect(await site.sql(`select * from ${stem}__dd3e85ff where batch = 2`)).toEqual([
      {
        ledger: 'abc',
        batch: '2',
        line: '1',
        batch_: 'a',
        line_: 'b',
        ledger_: 'c',
        xmin_: 'd',
        [`${stem}__243976e7`]: 'e',
        [`${stem}__c629229f`]: 'f',
      },
    ]);
  });

  test('two record types that would share a table are refused', () => {
    const { records, ...layout } = layoutFrom(delimited('name: a'));
    const twins = ['A-1', 'a_1'].map((type) => ({ ...records[0], type }));
    expect(() => tablesOf({ ...layout, records: twins })).toThrow('share the table test_a_1');
  });

  test("every built-in layout's sample loads, into tables of its own", async () => {
    const site = new PostgresSite(server);
    const layouts = catalogue.entries().map(({ id }) => catalogue.get(id));
    const names = layouts.flatMap((layout) => [...tablesOf(layout).values()].map((t) => t.name));
    expect(new Set(names).size).toBe(names.length);

    for (const [batch, layout] of layouts.filter(({ records }) => records.length > 0).entries()) {
      const { records } = await site.load(await sample(layout, { records: 4 }), { layout, batch });
      const counts = [...tablesOf(layout).values()].map(
        ({ name }) => `(select count(*) from ${name})`,
      );
      const [{ rows }] = await site.sql(`select ${counts.join(' + ')} as rows`);
      expect([layout.id, Number(rows)]).toEqual([layout.id, records]);
    }
  });

  test.each([
    ['ASCII', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ'],
    ['letters of two bytes', 'àáâãäåæçèéêëìíîïðñòóôõö'],
    ['signs of three bytes', '\x80\x82\x84\x85\x86\x87\x89\x8b\x91\x92\x93\x94\x95\x96\x97\x99'],
  ])('an ISIR fits a row with every field full of %s', async (_, alphabet) => {
    const site = new PostgresSite(server);
    const layout = catalogue.get('isir/2026-27');
    const { fields, match } = layout.records.find(({ type }) => type === 'isir');
    let seed = 1;
    const letter = () => alphabet[(seed = (seed * 48271) % 2147483647) % alphabet.length];
    const line = Buffer.alloc(7944, ' ');
    for (const { type, at, length, mask } of fields) {
      if (type === 'filler') continue;
      let text = Array.from({ length }, letter).join('');
      if (['digits', 'integer', 'decimal'].includes(type)) text = '7'.repeat(length);
      if (mask) text = '20260301';
      line.write(text, at - 1, 'latin1');
    }
    for (const { at, is } of match) line.write(is[0], at - 1);
    site.delivery.lineNumbers = true;
    await site.load(Buffer.concat([line, Buffer.from('\n')]), { layout });

    const [row] = await site.sql('select * from isir_2026_27_isir');
    expect(Object.keys(row).length).toBeGreaterThan(900);
    expect(Object.keys(row).filter((name) => row[name] === null)).toEqual([]);
  });

  test('interleaved record types are sent while the batch is still being read', async () => {
    const site = new PostgresSite(server);
    const record = (type: string) =>
      `{ type: ${type}, length: 1000, match: { at: 1, is: ${type} }, fields: [{ name: text, at: 1, length: 1000 }] }`;
    const layout = layoutFrom(`title: Test\nrecords: [${record('A')}, ${record('B')}]`);
    const pair = `${'A'.repeat(1000)}\n${'B'.repeat(1000)}\n`;
    const staging = await site.stage(pair.repeat(5000), { layout });

    const [{ size }] = await site.sql(`select pg_relation_size('test_b') as size`);
    expect([Number(size) > 1e6, await site.count('test_b')]).toEqual([true, 0]);
    await staging.seal();
    const lines = 'count(distinct line), count(*) as rows, max(line % 2) as odd';
    expect(
      await site.sql(`select ${lines} from test_a union all select ${lines} from test_b`),
    ).toEqual([
      { count: '5000', rows: '5000', odd: '1' },
      { count: '5000', rows: '5000', odd: '0' },
    ]);
  });

  test('a rejected batch leaves no rows and no marker', async () => {
    const site = new PostgresSite(server);
    site.put('inbox/a', codBatch(42, { details: 60_000, claimed: 1 }));
    await site.once();
    expect(site.receipts()).toEqual(['00000042R']);
    expect([await site.count(), await site.count('saigd_loads')]).toEqual([0, 0]);
  });
});

describe('loading once', () => {
  test("a replay replaces its batch's rows, and not another ledger's of the same number", async () => {
    const first = new PostgresSite(server);
    const second = new PostgresSite(server, first.delivery);
    first.put('inbox/a', codBatch(1, { ssn: '900000001' }));
    second.put('inbox/a', codBatch(1, { ssn: '900000002' }));
    await Promise.all([first.once(), second.once()]);

    await first.sql('update cod_send_thd set disbursement_amount = 0');
    await first.saigd('replay', '1');
    await first.once();
    const columns = 'batch, student_ssn, disbursement_amount';
    const rows = await first.sql(`select ${columns} from cod_send_thd order by 2`);
    expect(rows.map(Object.values)).toEqual([
      ['1', '900000001', '1234.50'],
      ['1', '900000002', '0'],
    ]);
  });

  test('only a higher generation replaces a load, and only once it is sealed', async () => {
    const site = new PostgresSite(server);
    await site.load(codPayload(1), { generation: 1 });
    await site.sql('update cod_send_thd set line = 0');
    for (const generation of [0, 1]) await site.load(codPayload(1), { generation });
    await (await site.stage(codPayload(1), { generation: 2 })).discard();
    expect(await site.sql('select line from cod_send_thd')).toEqual([{ line: '0' }]);

    await site.load(codPayload(1), { generation: 2 });
    expect(await site.sql('select line from cod_send_thd')).toEqual([{ line: '2' }]);
  });

  test('a replay loads though a restored ledger has used its generation before', async () => {
    const site = new PostgresSite(server);
    await site.load(codPayload(1), { generation: 2 });
    await site.sql(
      "update cod_send_thd set line = 0; update saigd_loads set loaded_at = '2026-01-01'",
    );
    await site.load(codPayload(1), { generation: 1, owedSince: Date.UTC(2026, 1) });
    expect(await site.sql('select line from cod_send_thd')).toEqual([{ line: '2' }]);
  });

  test('a replay under another layout clears the old tables, where they still exist', async () => {
    const site = new PostgresSite(server);
    await site.load(codPayload(1));
    await site.sql('drop table cod_send_zzz');
    const layout = layoutFrom(delimited('name: text'));
    await site.load(codPayload(1), { layout, generation: 1 });
    expect([await site.count(), await site.count('test_d')]).toEqual([0, 3]);
  });

  test.each([0, 1])(
    'a number that a restored ledger uses again is refused: generation %d',
    async (generation) => {
      const site = new PostgresSite(server);
      await site.load(codPayload(1));
      const loading = site.load(codPayload(2, { details: 2 }), { generation });
      await expect(loading).rejects.toThrow('has other contents under this batch');
      expect(await site.count()).toBe(1);
    },
  );

  test('hosts that start on an empty database at once load each batch once', async () => {
    const site = new PostgresSite(server);
    await Promise.all([1, 1, 2, 2, 3, 3].map((batch) => site.load(codPayload(1), { batch })));
    expect(await site.count()).toBe(3);
  });
});

describe('a changed layout', () => {
  test('lineNumbers can be turned on and off over the same tables', async () => {
    const site = new PostgresSite(server);
    const layout = layoutFrom(`
      title: Test
      records:
        - { type: A, length: 1, match: { at: 1, is: A }, fields: [{ name: kind, at: 1, length: 1 }] }
        - { type: B, parent: A, length: 1, match: { at: 1, is: B }, fields: [{ name: kind, at: 1, length: 1 }] }`);
    for (const batch of [1, 2, 3]) {
      site.delivery.lineNumbers = batch === 2;
      await site.load('A\nA\nB\n', { layout, batch });
    }
    const rows = await site.sql('select batch, _line, _parent, kind from test_b order by 1');
    expect(rows.map(Object.values)).toEqual([
      ['1', null, null, 'B'],
      ['2', '3', '2', 'B'],
      ['3', null, null, 'B'],
    ]);
  });

  test('fields and omit shape a new table, and leave null what an older one has besides', async () => {
    const site = new PostgresSite(server);
    const layout = layoutFrom(
      delimited('name: a', 'name: income, fti: true', 'name: b', 'name: c'),
    );
    const selections = [{ fields: ['b', 'a'] }, {}, { omit: ['fti'] }];
    const columns = [];
    for (const [index, selection] of selections.entries()) {
      Object.assign(site.delivery, { fields: undefined, omit: undefined }, selection);
      await site.load('A,9,B,C\n', { layout, batch: index + 1 });
      columns.push(Object.keys((await site.sql('select * from test_d'))[0]).slice(3));
    }
    expect(columns[0]).toEqual(['b', 'a']);
    const rows = await site.sql('select a, income, b, c from test_d order by batch');
    expect(rows.map(Object.values)).toEqual([
      ['A', null, 'B', null],
      ['A', '9', 'B', 'C'],
      ['A', null, 'B', 'C'],
    ]);
  });

  test('a new field adds a column, once a load in progress has ended', async () => {
    const site = new PostgresSite(server);
    const yaml = (first: string) =>
      `title: Test\nrecords: [{ type: D, length: 1008, fields: [{ ${first}, at: 1, length: 8 }, { name: a, at: 9, length: 1000 }] }]`;
    const layout = layoutFrom(yaml('type: filler'));
    const inProgress = await site.stage(`${' '.repeat(8)}${'x'.repeat(1000)}\n`.repeat(9000), {
      layout,
    });
    site.useLayout(yaml('name: b, type: date'));
    site.put('inbox/a', testBatch(`20260301${'new'.padEnd(1000)}\n`));
    const running = site.once();
    await site.untilBlocked('alter table');
    await inProgress.seal();

    expect(failures(await running)).toEqual([]);
    expect(
      await site.sql('select left(a, 3) as a, b, count(*) from test_d group by 1, 2 order by 1'),
    ).toEqual([
      { a: 'new', b: '2026-03-01', count: '1' },
      { a: 'xxx', b: null, count: '9000' },
    ]);
  });

  test.each([
    ['alter b type numeric using null', 'b is numeric and should be text', 'alter b type text'],
    ['add c text', 'c is not in the layout', `alter c set default 'ours'`],
    ['drop batch', 'batch is missing', 'rename to old'],
  ])('after `%s` the load stops until the table is fixed', async (change, fault, remedy) => {
    const site = new PostgresSite(server);
    const yaml = delimited('name: a', 'name: b');
    await site.load('1,2\n', { layout: layoutFrom(yaml) });
    await site.sql(`alter table test_d ${change}`);
    site.useLayout(yaml);
    site.put('inbox/a', testBatch('3,4\n'));

    expect(failures(await site.once())[0]).toContain(
      `.test_d does not match its layout: ${fault};`,
    );
    expect(await site.count('test_d')).toBe(1);
    await site.sql(`alter table test_d ${remedy}`);
    await site.once({ now: later });
    expect(await site.sql(`select b from test_d where a = '3'`)).toEqual([{ b: '4' }]);
  });
});

describe('secrets', () => {
  const trigger = (body: string) =>
    `create function refuse() returns trigger language plpgsql as $$ begin ${body}; end $$;
     create trigger refuse before insert on cod_send_thd for each row execute function refuse()`;

  test.each([
    [`alter table cod_send_thd add constraint ours check (false) not valid`, 'constraint "ours"'],
    [trigger('perform new.financial_award_id::integer'), 'error 22'],
    [trigger(`raise '%', new using errcode = '42501'`), 'error 42501'],
  ])("a server's error quotes no record: %#", async (rule, message) => {
    const site = new PostgresSite(server);
    await site.load(codPayload(1));
    await site.sql(rule);
    site.put('inbox/a', codBatch(2, { ssn: '900112233', details: 20_000 }));
    const log = await site.once();

    expect(failures(log)[0]).toContain(message);
    expect(JSON.stringify([log, await site.batches()])).not.toMatch(/900112233|H26000|canary/);
  });

  test.each([
    [`${POSTGRES_PASSWORD}x`, 'password authentication failed'],
    [`1/${POSTGRES_PASSWORD}`, 'percent-encoded'],
    [`a@b#${POSTGRES_PASSWORD}`, 'percent-encoded'],
  ])('the wrong password %s is told, and not quoted', async (password, message) => {
    const site = new PostgresSite(server, { url: server.url.replace(POSTGRES_PASSWORD, password) });
    site.put('inbox/a', codBatch(1));
    const log = await site.once();
    expect(failures(log)[0]).toContain(message);
    expect(JSON.stringify([log, await site.batches()])).not.toContain(POSTGRES_PASSWORD);

    site.put('url', `\uFEFF${server.url}\r\n`);
    await site.once({ now: later });
    expect(site.receipts()).toEqual(['00000001P']);
  });

  test('a variable that is not set is named', () => {
    expect(() => postgresUrl({ urlEnv: 'SAIGD_UNSET' })).toThrow('SAIGD_UNSET holds no');
  });
});

test('`check --connect` tries the log-in and makes nothing', async () => {
  const site = new PostgresSite(server, { schema: 'unmade' });
  expect(await site.saigd('check', '--connect')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(
      'as saigd to the database postgres; may create tables in unmade',
    ),
  });
  site.put('url', server.urlOf({ database: 'absent' }));
  expect(await site.saigd('check', '--connect')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('database "absent" does not exist'),
  });
  expect(await server.query(`select from pg_namespace where nspname = 'unmade'`)).toEqual([]);
});

test('the other deliveries do not load pg', () => {
  const deliveries = JSON.stringify(path.resolve(MAIN, '../../delivery/deliveries.js'));
  const script = `require(${deliveries}); Object.keys(require.cache).join()`;
  const loaded = execFileSync(process.execPath, ['-p', script], { encoding: 'utf8' });
  expect(loaded).toContain('files.js');
  expect(loaded).not.toContain('node_modules/pg');
});
