import { batchIdProblem } from '../../src/library/batch-id.js';
import { findClass } from '../../src/library/find-class.js';
import { getLayout, validate } from '../../src/index.js';
import { catalogue, sample } from '../support/layouts.js';

describe("a file's class", () => {
  test.each([
    ['idsa26op.dat', 'IDSA26OP'],
    ['ABCD12OP.001', 'ABCD12OP'],
    ['ISR_IDSA27OP_20261220_010101.txt', 'IDSA27OP'],
    ['download-igco26op (2).txt.gz', 'IGCO26OP'],
    ['ISRIDSA27OP20261220.txt', 'IDSA27OP'],
    ['IDSA26OP/notes.txt', undefined],
    ['IDSA26OP_and_IDSA27OP.txt', undefined],
    ['x_ABCD12OP_1.txt', undefined],
  ])('in the name %s is %s', async (fileName, messageClass) => {
    expect(await findClass(catalogue, { fileName })).toBe(messageClass);
  });

  test('may be one that only the caller knows', async () => {
    const clues = { fileName: 'download_ABCD12OP_20261220.txt', accepts: () => true };
    expect(await findClass(catalogue, clues)).toBe('ABCD12OP');
  });

  test('comes from the content where that leaves one class, else from the default', async () => {
    const isirs = await sample('isir/2025-26');
    const clues = { fileName: 'students.txt', head: async () => isirs, defaultClass: 'IDAP26OP' };
    expect(await findClass(catalogue, { ...clues, accepts: (name) => name === 'IGCO26OP' })).toBe(
      'IGCO26OP',
    );
    expect(await findClass(catalogue, clues)).toBe('IDAP26OP');
  });

  test('gives the layout, wherever it stands in the name', async () => {
    const { batches } = await validate('x\n', { fileName: 'ISR_IDSA27OP_20261220.txt' });
    expect(batches[0].layout).toBe('isir/2026-27');
  });
});

test.each(['5\n', '7 students applied\n', `6${'x'.repeat(80)}\n`])(
  'one matching character does not make %j an ISIR',
  async (text) => {
    expect((await validate(text)).batches[0].outcome).toBe('unknown');
  },
);

test('trimmed ISIRs are still known by their content', async () => {
  const trimmed = String(await sample('isir/2025-26')).replace(/ +$/gm, '');
  expect((await validate(trimmed)).batches).toMatchObject([{ layout: 'isir/2025-26', ok: true }]);
});

test.each([
  [',      3', []],
  [',      5', []],
  [',      4', ["the envelope's trailer counts 4 records, but the payload has 5"]],
  [',  00010001', []],
  [',NCT=000001', []],
])('a trailer that ends in %j, after 3 details in 5 records, gives %j', async (tail, messages) => {
  const record = (marker: string) => `${marker}TG71900       ,CLS=NSLCDROP,XXX,BAT=`;
  const payload = await sample('nslds/cohort-default-rate', { records: 3 });
  const { ok, batches } = await validate(
    `${record('O*N05')},\n${payload}${record('O*N95')}${tail}\n`,
  );
  expect([ok, batches[0].findings.map(({ message }) => message)]).toEqual([true, messages]);
});

test('only a class that comes in parts needs a batch id', () => {
  const problem = (messageClass: string, batchId: string) =>
    batchIdProblem(catalogue, { messageClass, batchId });
  expect(problem('NIGLDIOP', '')).toMatch(/needs a batch id .* LONDISBA/);
  expect([problem('NIGLDIOP', 'LONDISBB'), problem('NSLCDROP', '')]).toEqual([
    undefined,
    undefined,
  ]);
});

test("an unknown layout points the library's caller to a function", () => {
  expect(() => getLayout('qqqqqqqq')).toThrow(
    'there is no layout qqqqqqqq; `listLayouts()` lists them',
  );
});
