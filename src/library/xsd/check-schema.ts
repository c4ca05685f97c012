import { readFile } from 'node:fs/promises';
import type { Report } from '../../layout/decoding.js';
import { FINDINGS_KEPT } from '../../layout/findings.js';
import { UsageError, errorCode } from '../../system/errors.js';
import { type Chunks, peek } from '../../text/chunks.js';
import { askLibxml } from './thread.js';
import type { Answer } from './worker.js';

/** libxml2 holds the whole document, in about nine times its size. */
const LARGEST_MEGABYTES = 64;
const LARGEST_BYTES = LARGEST_MEGABYTES * 1024 * 1024;

/** A document takes seconds, unless one of the schema's patterns backtracks. */
const LONGEST_MINUTES = 5;

type Checked = Extract<Answer, { errors: number }>;

/** Whether a payload that starts like this is XML. */
export function startsAsXml(head: Buffer): boolean {
  return /^\s*</.test(head.toString('utf8', 0, 4096));
}

/** Throws a UsageError unless the file is an XML Schema that can be used. */
export async function requireSchema(file: string): Promise<void> {
  await check(file);
}

/**
 * Decodes a payload, and adds to the report what an XML Schema finds in it. A schema that cannot be
 * used is no fault of the payload, and throws a UsageError.
 */
export async function withSchema(
  file: string,
  payload: Chunks,
  decode: (payload: Chunks) => Promise<Report>,
  signal?: AbortSignal,
): Promise<Report> {
  const { head, chunks } = await peek(payload, LARGEST_BYTES + 1);
  try {
    const { kind, errors, findings } =
      head.length > LARGEST_BYTES
        ? refusal(
            `it is larger than ${LARGEST_MEGABYTES} MB, the most that is checked against a schema; split it, or leave the schema out`,
          )
        : await check(file, head, signal);
    const report = await decode(chunks);
    if (errors === 0 || (kind === 'not XML' && !report.ok)) return report;
    const room = Math.max(0, FINDINGS_KEPT - report.errors);
    const all = [...report.findings, ...findings.slice(0, room)];
    return { ...report, ok: false, errors: report.errors + errors, findings: all };
  } finally {
    await chunks.return?.();
  }
}

/** The schema is read each time, so that a new one needs no restart. */
async function check(file: string, document?: Buffer, signal?: AbortSignal): Promise<Checked> {
  const unusable = (reason: string): UsageError =>
    new UsageError(`the schema ${file} cannot be used: ${reason}`);
  const schema = await readFile(file).catch((error: unknown) => {
    const code = errorCode(error);
    throw unusable(code === 'ENOENT' ? 'it does not exist' : `it cannot be read (${code})`);
  });
  const answer = await askLibxml({ schema, document }, LONGEST_MINUTES * 60_000, signal);
  if (answer?.kind === 'bad schema') throw unusable(answer.reason);
  if (answer) return answer;
  const slow = `took more than ${LONGEST_MINUTES} minutes`;
  if (!document) throw unusable(`reading it ${slow}`);
  return refusal(`the check against the schema ${slow}`);
}

function refusal(message: string): Checked {
  return { kind: 'checked', errors: 1, findings: [{ severity: 'error', message }] };
}
