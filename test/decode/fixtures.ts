import { decodePayload } from '../../src/layout/decode/decode-payload.js';
import type { DecodeOptions, Output } from '../../src/layout/decoding.js';
import type { Layout } from '../../src/layout/layout.js';

/** A header of 9 columns, details of 30 and a trailer of 32. */
export const REFUNDS = `
title: Refunds
records:
  - type: H
    role: header
    length: 9
    match: { at: 1, is: H }
    fields:
      - { name: kind, at: 1, length: 1, value: H }
      - { name: file_id, at: 2, length: 8, type: digits }
  - type: D
    length: 30
    match: { at: 1, is: D }
    fields:
      - { name: kind, at: 1, length: 1, value: D }
      - { name: name, at: 2, length: 8 }
      - { name: amount, at: 10, length: 16, type: decimal, scale: 2, sign: leading }
      - { name: town, at: 26, length: 5 }
  - type: T
    role: trailer
    length: 32
    match: { at: 1, is: T }
    fields:
      - { name: kind, at: 1, length: 1, value: T }
      - { name: key, at: 2, length: 3, value: 999, sortKey: true }
      - { name: refunds, at: 5, length: 6, type: integer }
      - { name: total, at: 11, length: 22, type: decimal, scale: 2, sign: leading }
totals:
  - { field: T.refunds, count: [D] }
  - { field: T.total, sum: [D.amount] }
fileId: H.file_id
`;

export const HEADER = 'H00000042';

const signed = (cents, width) =>
  (cents < 0 ? '-' : '0') + String(cents < 0 ? -cents : cents).padStart(width - 1, '0');

export const detail = (name, cents, town = '') =>
  `D${name.padEnd(8)}${signed(cents, 16)}${town.padEnd(5)}`;

export const trailer = (count, cents) =>
  `T999${String(count).padStart(6, '0')}${signed(cents, 22)}`;

export const lines = (...records) => records.map((record) => `${record}\n`).join('');

/** Reuses one buffer, and overwrites it between chunks, as a file reader may. */
async function* chunked(payload: Buffer, sizes: number[]) {
  const buffer = Buffer.alloc(Math.max(...sizes));
  for (let at = 0, turn = 0; at < payload.length; turn++) {
    const length = payload.copy(buffer, 0, at, at + sizes[turn % sizes.length]);
    at += length;
    yield buffer.subarray(0, length);
    buffer.fill('#', 0, length);
  }
}

/** What each output got, by record type, or under `all` for NDJSON. */
export async function decodeTo(
  layout: Layout,
  payload: string | Buffer,
  styles: Omit<Output, 'write'>[],
  { sizes = [65536], ...options }: DecodeOptions & { sizes?: number[] } = {},
) {
  const texts = styles.map((): Record<string, string> => ({}));
  const outputs = styles.map((style, i) => ({
    ...style,
    async write(bytes, type = 'all') {
      texts[i][type] = (texts[i][type] ?? '') + Buffer.from(bytes).toString();
    },
  }));
  const source = chunked(Buffer.from(payload), sizes);
  return { texts, report: await decodePayload(source, layout, { outputs, ...options }) };
}
