import { loadSite } from '../../src/config/load-site.js';
import { routingFor } from '../../src/config/routing.js';
import { envelope } from '../support/batches.js';
import { catalogue, sample } from '../support/layouts.js';
import { parseLines, saigd } from '../support/saigd.js';
import { TestSite, only } from '../support/site.js';
import { type Entry, sheetOf } from './made-up-sheet.js';

const csv = (selection) => ({ type: 'csv', dir: 'out', ...selection });
const ownIsir = (marks: string) => `
classes: { production: IDSA28OP }
delimiter: ','
records: [{ type: isir, fields: [
  { name: sai }, { name: opens, value: CUI//SP-TAX }, { name: agi${marks} }, { name: tax }, { name: closes, value: CUI//SP-TAX }] }]`;

/** What loading says, what `check` says, and why each class is held. */
function verdicts(routes, classes: string[] = [], layout?: string) {
  const site = new TestSite({ routes }, layout ? { layoutDirs: ['layouts'] } : {});
  if (layout) site.put('layouts/own.yaml', layout);
  const [run, check] = [false, true].map((strict) => {
    try {
      return loadSite(site.config, { strict });
    } catch (error) {
      return error.message;
    }
  });
  const held = classes.map((name) => routingFor(run, run.settings.mailboxes[0], name)['reason']);
  return { run: run.settings ? 'ok' : run, check: check.settings ? 'ok' : check, held };
}

describe('fields and omit in the settings', () => {
  test.each([
    [{ class: 'IDSA??OP', deliver: csv({ omit: ['student_snn'] }) }, 'did you mean student_ssn?'],
    [{ class: 'IDSA27OP', deliver: csv({ fields: ['sai', 'x*'] }) }, '"x*" matches no field'],
    [{ class: 'CODSNDIN', layout: 'cod/send', deliver: csv({ omit: 'fti' }) }, 'is marked `fti'],
    [{ class: 'IDSA27OP', deliver: csv({ fields: 'sai', omit: 'personal' }) }, 'is left to write'],
  ])('%j is an error', (route, message) => {
    expect(verdicts([route]).run).toContain(message);
  });

  test('a name that only some years have may be chosen, but not omitted', () => {
    const routes = (key) => [
      { class: 'IDSA??OP', deliver: csv({ [key]: ['sai', 'isir_version_flag'] }) },
    ];
    const classes = ['IDSA26OP', 'IDSA27OP'];
    expect(verdicts(routes('fields'), classes)).toEqual({
      run: 'ok',
      check: 'ok',
      held: [undefined, undefined],
    });
    expect(verdicts(routes('omit'), classes)).toEqual({
      run: 'ok',
      check: expect.stringContaining('"isir_version_flag" matches no field of isir/'),
      held: [expect.stringContaining('matches no field of isir/2025-26'), undefined],
    });
  });

  test('omit: [fti] suits built-in layouts that have none, and those of earlier routes do not count', () => {
    const routes = [
      { class: 'IDSA28OP', deliver: { type: 'raw', dir: 'raw' } },
      { class: ['IDSA??OP', 'NSLCDROP'], deliver: csv({ omit: ['fti'] }) },
    ];
    expect(verdicts(routes, ['NSLCDROP'], ownIsir(''))).toEqual({
      run: 'ok',
      check: 'ok',
      held: [undefined],
    });
  });

  test.each([
    ['no marks', '', 'no field of own is marked `fti: true`'],
    ['too few marks', ', fti: true', 'tax of own stands between the CUI//SP-TAX labels'],
  ])("omit: [fti] holds the batches of a site's layout with %s", (_, marks, message) => {
    const routes = [{ class: 'IDSA??OP', deliver: csv({ omit: ['fti'] }) }];
    expect(verdicts(routes, ['IDSA27OP', 'IDSA28OP'], ownIsir(marks))).toEqual({
      run: 'ok',
      check: expect.stringContaining(message),
      held: [undefined, expect.stringContaining(message)],
    });
  });
});

describe('the ISIRs of a year that has no layout', () => {
  test("are held, not rejected, on a route that names an earlier year's", () => {
    const routes = [{ class: 'IDSA??OP', layout: 'isir/2026-27', deliver: csv({}) }];
    expect(verdicts(routes, ['IDSA27OP', 'IDSA28OP']).held).toEqual([
      undefined,
      expect.stringMatching(/^first remove `layout: isir\/2026-27`.*derive-layout/),
    ]);
    expect(verdicts(routes, ['IDSA28OP'], ownIsir('')).held[0]).toContain(
      'has the layout own; remove',
    );
  });

  test("are delivered without their tax data once the message's steps are followed", async () => {
    // The made-up year has a new field in columns 2-6, and so all the others move.
    const { fields } = catalogue.get('isir/2026-27').records.find(({ type }) => type === 'isir');
    const entries = fields.map(({ name, length }): Entry => [
      name.replaceAll('_', ' ') || 'Filler',
      length,
    ]);
    entries.splice(1, 0, ['Household Income', 5, '0 to 99999']);
    const text = String(await sample('isir/2026-27', { records: 4 }));
    const isir = text.split('\n').find((line) => line[192] === '1');
    const deliver = [
      { type: 'ndjson', dir: 'all', fields: ['household_income', 'student_ssn'] },
      csv({ omit: ['fti'] }),
    ];
    const mailbox = { routes: [{ class: 'IDSA28OP', deliver }] };
    const site = new TestSite(mailbox);
    site.put('inbox/a', envelope(`812345${isir.slice(1)}\n`, { messageClass: 'IDSA28OP' }));
    const [{ message }] = only(await site.once(), 'batch.held');

    expect(message).toContain('"2027-28 ISIR Record Layout" as sheet.csv');
    site.put('sheet.csv', sheetOf('2027–28', entries));
    const command = /`saigd (derive-layout .*?)`/.exec(message)[1];
    const { code, stderr } = await saigd(command.split(' '), { cwd: site.dir });
    expect([code, stderr]).toEqual([
      0,
      expect.stringContaining('New: 1\n  household_income (fti)'),
    ]);
    site.configure(mailbox, { layoutDirs: [/`layoutDirs: \[(.*?)\]`/.exec(message)[1]] });
    await site.once();

    expect(await site.states()).toEqual(['delivered']);
    const [record] = parseLines(site.read('all/IDSA28OP-1.ndjson'));
    expect(Object.keys(record).slice(2).join()).toBe(
      'fti_label_start,household_income,fti_label_end,student_ssn',
    );
    expect(record).toMatchObject({ household_income: '12345', student_ssn: isir.slice(345, 354) });
    const open = fields.filter(({ name, at }) => name && (at < 7086 || at > 7905));
    expect(site.read('out/IDSA28OP-1.isir.csv').split('\n')[0]).toBe(
      open.map(({ name }) => name).join(),
    );
  });
});
