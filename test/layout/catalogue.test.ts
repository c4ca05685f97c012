import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { detectLayout } from '../../src/layout/detect.js';
import { openCatalogue } from '../../src/library/catalogue.js';
import { PACKAGE_ROOT } from '../../src/system/package-root.js';
import { catalogue, sample } from '../support/layouts.js';
import { scratch } from '../support/scratch.js';
import { REFUNDS } from './example.js';
import { folderOf } from './folder-of.js';

describe('the catalogue', () => {
  test("knows a site's layout by its path and its classes", () => {
    const site = openCatalogue([folderOf({ 'campus/refunds.yaml': REFUNDS })]);
    expect(site.get('campus/refunds').title).toBe('Campus refunds');
    expect(site.idForClass('refundin')).toBe('campus/refunds');
    expect(['REFUNDIN', 'REFTSTIN', 'NOSUCHIN'].map((name) => site.environmentOf(name))).toEqual([
      'production',
      'test',
      undefined,
    ]);
  });

  test("lets a site's layout extend the built-in one that it hides", () => {
    const yaml = 'extends: cod/receipt\nclasses: { production: [CODRCTOP], test: [CODRCTOP] }';
    const site = openCatalogue([folderOf({ 'cod/receipt.yaml': yaml })]);
    expect(site.idForClass('CODRCTOP')).toBe('cod/receipt');
    expect(site.environmentOf('CODRCTOP')).toBeUndefined();
    expect(site.get('cod/receipt').records).toEqual(catalogue.get('cod/receipt').records);
  });

  test("gives a class to a site's layout first, to a name before a glob, and never by chance", () => {
    const serving = (classes) => `extends: cod/receipt\nclasses: { production: [${classes}] }`;
    const site = openCatalogue([
      folderOf({ 'a.yaml': serving('"NSL*", TWICE'), 'b.yaml': serving('NSLOWNOP, TWICE') }),
    ]);
    expect(['NSLBOBOP', 'NSLOWNOP', 'TWICE'].map((name) => site.idForClass(name))).toEqual([
      'a',
      'b',
      undefined,
    ]);
  });

  test("prefers a site's code list, which is no layout", () => {
    const site = openCatalogue([folderOf({ 'r.yaml': REFUNDS, 'codes/states.yaml': '[01, NO]' })]);
    expect(site.get('r').records[1].fields[2].codes).toEqual(['01', 'NO']);
    expect(site.has('codes/states')).toBe(false);
  });

  test('reports a mistake in an extended layout in the file that has it', () => {
    const base = REFUNDS.replace('length: 24', 'length: 25');
    const site = openCatalogue([folderOf({ 'base.yaml': base, 'heir.yaml': 'extends: base' })]);
    expect(() => site.get('heir')).toThrow('base.yaml:12: length: is 25');
  });

  test('suggests an id, and takes none as a path', () => {
    expect(() => catalogue.get('receipt')).toThrow('did you mean cod/receipt?');
    expect(catalogue.has('cod/../cod/receipt')).toBe(false);
  });

  test('names a layout folder that is not there', () => {
    const dir = path.join(scratch(), 'missing');
    expect(() => openCatalogue([dir]).entries()).toThrow(
      `${dir}: the layout folder cannot be read`,
    );
  });

  test('opens only the layout in use, with no parser loaded', () => {
    const script = `
      const fs = require('node:fs');
      const { readFileSync } = fs;
      const read = [];
      fs.readFileSync = (file, ...rest) => (read.push(String(file)), readFileSync(file, ...rest));
      const catalogue = require('./dist/library/catalogue.js').openCatalogue();
      catalogue.get(catalogue.idForClass('NSLBOBOP'));
      console.log([...read, ...Object.keys(require.cache)].join('\\n'));`;
    const files = execFileSync(process.execPath, ['-e', script], { cwd: PACKAGE_ROOT })
      .toString()
      .split('\n');
    const layouts = files.filter((file) => file.endsWith('.yaml') && !file.includes('/codes/'));
    expect(layouts.map((file) => path.basename(file))).toEqual(['borrower-balance.yaml']);
    expect(files.filter((file) => /node_modules\/(yaml|zod|csv-|iconv|saxes)/.test(file))).toEqual(
      [],
    );
  });
});

describe('detection', () => {
  const detect = async (clues) =>
    (await detectLayout(catalogue, { head: Buffer.alloc(0), ...clues })).id;

  test.each([
    [{ messageClass: 'NSLBOBOP', fileName: 'idsa26op.dat' }, 'nslds/borrower-balance'],
    [{ messageClass: 'NOSUCHOP', fileName: '/in/idsa26op.dat' }, 'isir/2025-26'],
    [{ fileName: 'IDSA26OP.001' }, 'isir/2025-26'],
    [{ fileName: 'NSLBOBOP-7.dat' }, 'nslds/borrower-balance'],
    [{ fileName: 'ASSIGN-00000100-1.txt' }, 'plas'],
  ])('%j names %s', async (clues, id) => {
    expect(await detect(clues)).toBe(id);
  });

  test.each([
    'cod/receipt',
    'cod/send',
    'nslds/borrower-balance',
    'oig/loan',
    'isir/2026-27',
    'plas',
    'portfolio-detail',
    'x12/190',
    'xml',
  ])('%s is known by its content, cut anywhere', async (id) => {
    const payload = await sample(id, { records: 3 });
    expect(await detect({ fileName: 'file.txt', head: payload.subarray(0, -5) })).toBe(id);
  });

  test.each(['oig/loan', 'oig/sch', 'enrollment/enrl-prog'])(
    'a short mark that turns up in %s by chance does not hide it',
    async (id) => {
      for (const seed of [1, 2, 3]) {
        expect(await detect({ head: await sample(id, { records: 2, seed }) })).toBe(id);
      }
    },
  );

  test('lists the layouts that fit alike', async () => {
    await expect(detect({ head: await sample('oig/d-nm') })).rejects.toThrow(
      /could be .*oig\/d-nm, oig\/d-str-addr.*--layout/,
    );
  });

  test.each(['', 'hello\nworld\n', 'a,b\n1,2\n'])('takes %j for no layout', async (text) => {
    await expect(detect({ head: Buffer.from(text) })).rejects.toThrow('no layout fits');
  });
});
