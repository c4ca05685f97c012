import { formatNotedTable } from '../../src/cli/print.js';

test('notes stand beside their row while they fit, and the rest go under it', () => {
  const rows = [
    { cells: [1, 'delivered'], notes: ['idsa27op.dat', 'batch id 7'] },
    { cells: [2, 'held'], notes: ['a\nb', 'no route takes class ZZZZ27OP; add one and reload'] },
    { cells: [3, null], notes: ['a-name-that-is-wider-than-the-whole-terminal.dat'] },
  ];
  expect(formatNotedTable(['batch', 'state', 'file'], rows, 40).split('\n')).toEqual([
    'BATCH STATE     FILE',
    '1     delivered idsa27op.dat; batch id 7',
    '2     held      a\\u000ab',
    '      no route takes class ZZZZ27OP; add',
    '      one and reload',
    '3     -',
    '      a-name-that-is-wider-than-the-whole-terminal.dat',
    '',
  ]);
});
