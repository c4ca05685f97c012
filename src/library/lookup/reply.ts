import { STATUS_CODES } from 'node:http';
import { type Borrower, describeFault } from '../../formats/nslds-lookup/soap.js';
import { decodePayload } from '../../layout/decode/decode-payload.js';
import { type Finding, describeFinding } from '../../layout/findings.js';
import type { DataRecord, Layout } from '../../layout/layout.js';
import { asBuffer } from '../../text/chunks.js';
import { toChunks } from '../source.js';
import { LookupError, type SoapFault } from './error.js';
import type { HttpReply } from './post.js';

export interface LookupReply {
  /** A `response`, whose `reason_status` says what was found, then each `loan` or `award`. */
  readonly records: readonly DataRecord[];
  readonly warnings: readonly Finding[];
}

const INCOMPLETE: Finding = {
  severity: 'warning',
  record: 'response',
  field: 'reason_status',
  message: 'NSLDS has more for this person than one reply can hold (OM)',
};

/** The answer about this borrower. Any other reply is a LookupError. */
export async function readReply(
  { status, body }: HttpReply,
  layout: Layout,
  asked: Borrower,
): Promise<LookupReply> {
  const { records, findings } = await decodeBody(body, layout);
  const [first, ...items] = records;
  // A fault usually comes with status 400 or 500.
  if (first?._record === 'fault') {
    const { code, subcode, reason, detail } = first as DataRecord & SoapFault;
    throw new LookupError('fault', describeFault(code ?? ''), { code, subcode, reason, detail });
  }
  if (status < 200 || status >= 300) throw new LookupError('http', describeStatus(status));

  const error = findings.find(({ severity }) => severity === 'error');
  if (error) throw new LookupError('reply', `the reply cannot be read: ${describeFinding(error)}`);
  const isItem = ({ _record }: DataRecord): boolean => _record === 'loan' || _record === 'award';
  if (first?._record !== 'response' || !items.every(isItem)) {
    throw new LookupError('reply', 'the reply does not hold exactly one response');
  }
  if (first.reason_status === 'S') {
    throw new LookupError('system-error', 'NSLDS had a system error, or refused the request (S)');
  }
  // Printed as an answer, it would read as a person who has no loans.
  if (first.reason_status === null && items.length === 0) {
    throw new LookupError('reply', 'the reply has no status, and no loans or grants');
  }
  // An SSN that cannot be read is null, like one that was left out, but may be another person's.
  if (findings.some(({ field }) => field === 'ssn')) {
    throw new LookupError('reply', 'the reply does not repeat the SSN as 9 digits');
  }
  const { ssn, dateOfBirth } = asked;
  if ((first.ssn ?? ssn) !== ssn || (first.date_of_birth ?? dateOfBirth) !== dateOfBirth) {
    throw new LookupError('reply', 'the reply is about another SSN or date of birth');
  }
  return { records, warnings: first.reason_status === 'OM' ? [...findings, INCOMPLETE] : findings };
}

async function decodeBody(
  body: Buffer,
  layout: Layout,
): Promise<{ records: DataRecord[]; findings: readonly Finding[] }> {
  const records: DataRecord[] = [];
  const write = (rows: Uint8Array): Promise<void> => {
    const lines = asBuffer(rows).toString().split('\n').filter(Boolean);
    for (const line of lines) records.push(JSON.parse(line) as DataRecord);
    return Promise.resolve();
  };
  const outputs = [{ format: 'ndjson', write } as const];
  const { findings } = await decodePayload(toChunks(body), layout, { outputs, threads: 0 });
  return { records, findings };
}

/** In HTTP's own words. The server's, like a redirect's target, may echo what was sent. */
function describeStatus(status: number): string {
  const name = `${status} ${STATUS_CODES[status] ?? ''}`.trim();
  const redirect = status >= 300 && status < 400 ? '; saigd follows no redirect' : '';
  return `the server answered with HTTP status ${name}${redirect}`;
}
