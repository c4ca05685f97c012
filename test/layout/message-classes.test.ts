import { describeClass, knownClasses } from '../../src/layout/message-classes.js';
import { openCatalogue } from '../../src/library/catalogue.js';

test.each([
  ['IDSA27OP', 'daily ISIRs, sent automatically, 2026-27'],
  ['isrf28op', 'ISIRs that were requested, 2027-28'],
  ['CORR10IN', 'ISIR corrections, 2009-10'],
  ['CRDLMYOP', 'COD responses'],
  ['NSTCDROP', 'Cohort default rates'],
  ['IDSAYYOP', undefined],
  ['ZZZZ27OP', undefined],
  ['constructor', undefined],
])('%s carries: %s', (messageClass, carries) => {
  expect(describeClass(messageClass)).toBe(carries);
});

test.each([
  ['idsa28op', [['IDSA28OP', null]]],
  [
    'CRPG*',
    [
      ['CRPGyyIN', 'xml'],
      ['CRPGyyOP', 'xml'],
    ],
  ],
  ['ID?P27*', [['IDAP27OP', 'isir/2026-27']]],
  [
    'IDSA??OP',
    [
      ['IDSA25OP', 'isir/2024-25'],
      ['IDSA26OP', 'isir/2025-26'],
      ['IDSA27OP', 'isir/2026-27'],
      ['IDSAyyOP', null],
    ],
  ],
  ['NOSUCH*', []],
])('the classes that match %s come with their layouts', (glob, expected) => {
  const known = knownClasses(openCatalogue(), glob);
  expect(known.map((entry) => [entry.class, entry.layout])).toEqual(expected);
});
