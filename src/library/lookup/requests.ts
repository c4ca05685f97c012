import { lookupOf } from '../../formats/nslds-lookup/messages.js';
import type { Borrower } from '../../formats/nslds-lookup/soap.js';
import { textOf } from '../../layout/decode/syntax-text.js';
import { type Entry, type ReportFinding, TypeChooser } from '../../layout/encode/entry.js';
import { MISSING, cellOf } from '../../layout/encode/given-text.js';
import { readNdjson } from '../../layout/encode/ndjson-input.js';
import { entryOfObject } from '../../layout/encode/object-input.js';
import { EncodeError } from '../../layout/encode/refusal.js';
import { FINDINGS_KEPT, Findings } from '../../layout/findings.js';
import type { Field, Layout } from '../../layout/layout.js';
import { Refusal } from '../../layout/values/refusal.js';
import type { Chunks } from '../../text/chunks.js';
import { openText } from '../../text/open-text.js';

/** Accents, spaces, full stops, hyphens, and apostrophes however they were typed. */
const BESIDE_LETTERS = /[\p{M}\s.\p{Pd}'`´‘’ʻʼ]/gu;

export interface LookupRequest {
  readonly ssn: string;
  /** CCYY-MM-DD. */
  readonly date_of_birth: string;
  /** The whole name, or its first two letters. In a TEACH lookup, null for a person who has none. */
  readonly last_name: string | null;
}

/** A request that is ready to send, and its line in the input. */
export interface CheckedRequest extends Borrower {
  readonly line: number;
}

/** Throws an EncodeError unless the ESB's schema can carry the request. */
export function checkRequest(request: LookupRequest, layout: Layout): Borrower {
  const findings = new Findings();
  const report: ReportFinding = (finding) => findings.add({ ...finding, line: undefined });
  const entry = entryOfObject(request, 1, new TypeChooser(layout, 'request'), report);
  const checked = entry && checkEntry(entry, layout, report);
  if (!checked) throw new EncodeError(findings.kept);
  return checked;
}

/** All the requests in NDJSON. Throws an EncodeError if any is not valid. */
export async function readRequests(input: Chunks, layout: Layout): Promise<CheckedRequest[]> {
  const findings = new Findings();
  const report: ReportFinding = (finding) => findings.add(finding);
  const text = textOf((await openText(input)).chunks, 'auto', report);
  const requests: CheckedRequest[] = [];
  for await (const entries of readNdjson(text, new TypeChooser(layout, 'request'), report)) {
    requests.push(...entries.flatMap((entry) => checkEntry(entry, layout, report) ?? []));
    if (findings.errors >= FINDINGS_KEPT) break;
  }
  if (findings.kept.length === 0) return requests;
  throw new EncodeError(findings.kept.toSorted((a, b) => (a.line ?? 0) - (b.line ?? 0)));
}

function checkEntry(
  { type, line = 1, texts }: Entry,
  layout: Layout,
  report: ReportFinding,
): CheckedRequest | undefined {
  const refuse = (field: string, message: string): undefined =>
    void report({ severity: 'error', line, field, message });
  if (type.type !== 'request') return refuse('_record', 'must be request');
  const take = (
    name: string,
    read: (field: Field, text: string | undefined) => string | Refusal,
  ): string | undefined => {
    const index = type.fields.findIndex((field) => field.name === name);
    const value = read(type.fields[index]!, texts[index]);
    return value instanceof Refusal ? refuse(name, value.cause) : value;
  };
  const ssn = take('ssn', readSsn);
  const dateOfBirth = take('date_of_birth', readValue);
  const nameStart = take('last_name', (_, text) => startOfName(text, lookupOf(layout).noLastName));
  return ssn && dateOfBirth && nameStart ? { line, ssn, dateOfBirth, nameStart } : undefined;
}

function readValue(field: Field, text: string | undefined): string | Refusal {
  const cell = cellOf(field, text, false);
  return cell instanceof Refusal ? cell : (cell.value ?? MISSING);
}

/** A short SSN gets no zeros: a guess could name another person. */
function readSsn(_: Field, text = ''): string | Refusal {
  const digits = text.trim().replace(/^(\d{3})([- ])(\d\d)\2(\d{4})$/, '$1$3$4');
  if (digits === '') return MISSING;
  return /^\d{9}$/.test(digits) ? digits : new Refusal('must be 9 digits, with any leading zeros');
}

/** The specification asks for "the first 2 letters", and its schema allows only A to Z. */
function startOfName(text: string | undefined, noLastName: string | undefined): string | Refusal {
  if (text === undefined) return MISSING;
  if (text.trim() === '') return noLastName ?? MISSING;
  const start = text.normalize('NFD').replace(BESIDE_LETTERS, '').toUpperCase().slice(0, 2);
  if (/^[A-Z]+$/.test(start)) return start;
  return new Refusal('does not start with two letters from A to Z; give the one or two to send');
}
