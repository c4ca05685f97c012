import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { decodePayload } from '../../src/layout/decode/decode-payload.js';
import type { DecodeOptions } from '../../src/layout/decoding.js';
import { type EncodeOptions, encodeRecords } from '../../src/layout/encode/encode-records.js';
import {
  type EncodePayloadOptions,
  encodePayload,
} from '../../src/layout/encode/encode-payload.js';
import { EncodeError } from '../../src/layout/encode/refusal.js';
import { describeFinding } from '../../src/layout/findings.js';
import type { Layout } from '../../src/layout/layout.js';
import { type SampleOptions, samplePayload } from '../../src/layout/sample/sample-payload.js';
import { openCatalogue } from '../../src/library/catalogue.js';
import { parseLines } from './saigd.js';
import { scratch } from './scratch.js';

export const catalogue = openCatalogue();

/** Each helper takes a layout, or the id of a built-in one. */
const resolve = (layout: Layout | string) =>
  typeof layout === 'string' ? catalogue.get(layout) : layout;

/** The layout that this YAML describes, with the id `test`. */
export function layoutFrom(yaml: string | Buffer) {
  const dir = scratch();
  writeFileSync(path.join(dir, 'test.yaml'), yaml);
  return openCatalogue([dir]).get('test');
}

export function streamOf(content: string | Buffer) {
  return Readable.from([Buffer.from(content)]);
}

/** The records and the report. `findings` are worded as an operator sees them. */
export async function decode(
  layout: Layout | string,
  payload: string | Buffer,
  options: DecodeOptions = {},
) {
  const chunks = [];
  const write = async (bytes) => void chunks.push(Buffer.from(bytes));
  const report = await decodePayload(streamOf(payload), resolve(layout), {
    threads: 0,
    outputs: [{ format: 'ndjson', write }],
    ...options,
  });
  const ndjson = Buffer.concat(chunks).toString();
  return {
    records: parseLines(ndjson),
    ndjson,
    report,
    findings: report.findings.map(describeFinding),
  };
}

export function encode(layout: Layout | string, records, options?: EncodeOptions) {
  return buffer(encodeRecords(records, resolve(layout), options));
}

/** Encodes NDJSON or CSV. */
export function encodeText(
  layout: Layout | string,
  text: string | Buffer,
  options?: EncodePayloadOptions,
) {
  return buffer(encodePayload(streamOf(text), resolve(layout), options));
}

/** Why an encoding is refused, worded as an operator sees it. Empty where it is not. */
export async function refusals(encoding: Promise<Buffer>) {
  try {
    await encoding;
    return [];
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    return error.findings.map(describeFinding);
  }
}

export function sample(layout: Layout | string, options?: SampleOptions) {
  return buffer(samplePayload(resolve(layout), options));
}
