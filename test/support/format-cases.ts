import { decode, encode } from './layouts.js';
import { parseLines } from './saigd.js';

/** A delimited row with each text in its cell, counted from 1. */
export function cells(count: number, texts: Record<number, string>, delimiter = ',') {
  return Array.from({ length: count }, (_, index) => texts[index + 1] ?? '').join(delimiter);
}

/** Each finding as its severity and field, or its line where it has no field. */
export async function faults(layout: string, payload: string) {
  const { report } = await decode(layout, payload);
  return report.findings.map(({ severity, field, line }) => `${severity} ${field ?? line}`);
}

/** The payload after decoding, which must go without a finding, and encoding. */
export async function rewritten(layout: string, payload: string) {
  const { records, findings } = await decode(layout, payload);
  expect(findings).toEqual([]);
  return (await encode(layout, records)).toString();
}

/** Each record's `_parent`, in order, with `-` for null. */
export async function parents(layout: string, payload: string) {
  const chunks = [];
  const write = async (bytes) => void chunks.push(Buffer.from(bytes));
  await decode(layout, payload, { outputs: [{ format: 'ndjson', lineNumbers: true, write }] });
  return parseLines(Buffer.concat(chunks).toString())
    .map(({ _parent }) => _parent ?? '-')
    .join(' ');
}
