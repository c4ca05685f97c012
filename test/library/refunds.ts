import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratch } from '../support/scratch.js';

const LAYOUT = `
title: Refunds
classes: { production: [REFUNDOP] }
records:
  - type: H
    role: header
    length: 8
    match: { at: 1, is: H }
    fields:
      - { name: kind, at: 1, length: 1, value: H }
      - { name: key, at: 2, length: 3, value: 000, sortKey: true }
      - { name: office, at: 5, length: 4 }
  - type: D
    length: 32
    match: { at: 1, is: D }
    fields:
      - { name: kind, at: 1, length: 1, value: D }
      - { name: name, at: 2, length: 10, personal: true }
      - { name: paid, at: 12, length: 8, type: date }
      - { name: amount, at: 20, length: 7, type: decimal, scale: 2, sign: leading }
      - { name: note, at: 27, length: 6 }
  - type: T
    role: trailer
    length: 14
    match: { at: 1, is: T }
    fields:
      - { name: kind, at: 1, length: 1, value: T }
      - { name: key, at: 2, length: 3, value: 999, sortKey: true }
      - { name: count, at: 5, length: 3, type: integer }
      - { name: total, at: 8, length: 7, type: decimal, scale: 2, sign: leading }
totals:
  - { field: T.count, count: [D] }
  - { field: T.total, sum: [D.amount] }
`;

/** A folder that holds the layout `refunds`. */
export function layoutDir() {
  const folder = scratch();
  writeFileSync(path.join(folder, 'refunds.yaml'), LAYOUT);
  return folder;
}

export const LINES = [
  'H000NY  ',
  'DSAMPLE    202603010012345=A1   ',
  'DTESTNAME  20260302-000045      ',
  'T9990020012300',
];

export const PAYLOAD = `${LINES.join('\n')}\n`;

export const RECORDS = [
  { _record: 'H', kind: 'H', key: '000', office: 'NY' },
  { _record: 'D', kind: 'D', name: 'SAMPLE', paid: '2026-03-01', amount: '123.45', note: '=A1' },
  { _record: 'D', kind: 'D', name: 'TESTNAME', paid: '2026-03-02', amount: '-0.45', note: null },
  { _record: 'T', kind: 'T', key: '999', count: 2, total: '123.00' },
];

export const NUMBERED = RECORDS.map((record, index) => ({ ...record, _line: index + 1 }));

export const HEADER = 'O*N05TG50012       ,CLS=REFUNDOP,XXX,BAT=7,'.padEnd(92);
export const TRAILER = 'O*N95TG50012       ,CLS=REFUNDOP,XXX,BAT=7,'.padEnd(92);

export const wrapped = (payload = PAYLOAD) => `${HEADER}\n${payload}${TRAILER}\n`;

export async function toArray<T>(items: AsyncIterable<T>) {
  const all: T[] = [];
  for await (const item of items) all.push(item);
  return all;
}
