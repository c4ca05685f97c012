import { fillName, nameTemplateProblem } from '../../src/system/name-template.js';

const facts = {
  messageClass: 'IDSA27OP',
  mailbox: 'FT12345',
  number: 41,
  batchId: '#A700123420260301',
  at: Date.UTC(2026, 2, 2, 3, 4, 5),
  timeZone: 'America/New_York',
  seq: 7,
  record: 'isir',
};

test.each([
  ['{awardYear}ESAR.TAP', {}, '2627ESAR.TAP'],
  ['{awardYear}', { messageClass: 'IDSA00OP' }, '9900'],
  ['{class:lower}.{seq:3}', {}, 'idsa27op.007'],
  ['{seq:3}', { seq: 999 }, '999'],
  ['{seq:3}', { seq: 1000 }, '001'],
  ['{seq}', { seq: 1000 }, '1000'],
  ['{mailbox}-{class}-{number}.{record}.csv', {}, 'FT12345-IDSA27OP-41.isir.csv'],
  ['{date}_{time}', {}, '20260301_220405'],
  ['{batchId}', {}, 'A700123420260301'],
  ['{batchId}', { batchId: '../../etc/passwd' }, 'etc_passwd'],
  ['{batchId}', { batchId: 'a\\b\n$&{class}.tmp' }, 'a_b____class__tmp'],
  ['{batchId}', { batchId: '..' }, 'none'],
  ['{batchId}', { batchId: '' }, 'none'],
  ['{batchId}', { batchId: '-rf' }, 'rf'],
  ['{batchId}', { batchId: 'x'.repeat(300) }, 'x'.repeat(50)],
])('%s with %j is %s', (template, own, name) => {
  expect(nameTemplateProblem(template, { record: true })).toBeUndefined();
  expect(fillName(template, { ...facts, ...own })).toBe(name);
});

test.each([
  ['../{class}', 'no folder'],
  ['a\\b', 'no folder'],
  ['.{class}', 'start or end with a dot'],
  ['{class}.tmp', 'unfinished'],
  ['{class', 'without its partner'],
  ['a\nb', 'control character'],
  ['{awardyear}', 'did you mean {awardYear}?'],
  ['{constructor}', 'there are {class}'],
  ['{seq:0}', 'from 1 to 9 digits'],
  ['{record}.dat', 'only a csv delivery'],
  ['{batchId}'.repeat(6), '300 bytes'],
])('the template %j is refused', (template, problem) => {
  expect(nameTemplateProblem(template)).toContain(problem);
});
