import { decode, encode } from './layouts.js';

/** A fixed-width line with each text at its column, counted from 1 as specifications do. */
export function columns(length: number, texts: Record<number, string>) {
  let line = ' '.repeat(length);
  for (const [at, text] of Object.entries(texts)) {
    line = line.slice(0, Number(at) - 1) + text + line.slice(Number(at) - 1 + text.length);
  }
  return line;
}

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
