import { readFileSync } from 'node:fs';
import path from 'node:path';
import { TRANSITIONS } from '../../src/ledger/states.js';

const PAGE = readFileSync(path.join(__dirname, '../../docs/architecture.md'), 'utf8');
const [inbound, outbound] = PAGE.match(/stateDiagram-v2[^`]*/g);

test.each([
  ['in', inbound],
  ['out', outbound],
])('the diagram of direction %s shows every transition and no other', (direction, diagram) => {
  const allowed = Object.entries(TRANSITIONS[direction]).flatMap(([from, next]) =>
    next.map((to) => `${from} --> ${to}`),
  );
  expect(diagram.match(/\w+ --> \w+/g).sort()).toEqual(allowed.sort());
});
