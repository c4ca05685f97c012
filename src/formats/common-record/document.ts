import type { Finding } from '../../layout/findings.js';
import type { Answer } from '../../layout/format.js';
import type { DataRecord } from '../../layout/layout.js';
import { HOUR_MS } from '../../system/durations.js';
import type { Draft } from './draft.js';
import { REJECTABLE } from './rejections.js';
import type { Totals } from './totals.js';

const DATE_TIME = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d:\d\d(?:\.\d+)?(Z|[+-]\d\d:\d\d)?$/;
/** A time with no zone is in the future only if it is so everywhere. */
const EARLIEST_ZONE = '+14:00';
const CLOCKS_DIFFER_MS = HOUR_MS / 12;

const STATUSES = new Map<string, Answer['status']>([
  ['A', 'P'],
  ['R', 'R'],
  ['D', 'R'],
]);

type Read = (field: string) => string;

/** A `notice` is any other document of COD's, such as one about a change made on its web site. */
function kindOf(read: Read): 'submission' | 'response' | 'receipt' | 'notice' {
  const [type, status] = [read('document_type_code'), read('document_status_code')];
  if (type === 'RS') return 'response';
  if (read('receipt')) return status === 'R' || status === 'D' ? 'response' : 'receipt';
  if (type) return 'notice';
  return status ? 'response' : 'submission';
}

/** What is wrong with a whole document. These are warnings, so they stop a send and no delivery. */
export function checkDocument(document: Draft, students: number, totals: Totals): Finding[] {
  const read: Read = (field) => document.get(field);
  const kind = kindOf(read);
  if (kind === 'receipt') return [];
  if (kind === 'notice') return totals.findings;
  if (kind === 'response') {
    const listsAll = read('full_response_code') === 'F' && read('document_status_code') === 'A';
    return listsAll ? totals.findings : [];
  }

  const warning = { severity: 'warning', line: document.line, record: 'document' } as const;
  const created = checkCreation(read('created_date_time'));
  return [
    ...(created ? [{ ...warning, field: 'created_date_time', ...created }] : []),
    ...(students === 0
      ? [{ ...warning, code: '007', message: 'the document has no students' }]
      : []),
    ...totals.findings,
  ];
}

function checkCreation(text: string): Pick<Finding, 'message' | 'code'> | undefined {
  if (text === '') return undefined;
  const [, day, zone] = DATE_TIME.exec(text) ?? [];
  const time = day ? Date.parse(zone ? text : text + EARLIEST_ZONE) : NaN;
  if (Number.isNaN(time)) return { message: 'not a time of the form CCYY-MM-DDThh:mm:ss' };
  return time > Date.now() + CLOCKS_DIFFER_MS
    ? { code: '006', message: 'is in the future' }
    : undefined;
}

/** What a `document` record says of the document that has its id. */
export function answerIn(document: DataRecord): Answer | 'none' | undefined {
  const read: Read = (field) => {
    const value = document[field];
    return typeof value === 'string' || typeof value === 'number' ? String(value) : '';
  };
  const kind = kindOf(read);
  if (kind !== 'response') return kind === 'submission' ? undefined : 'none';

  const code = read('document_status_code');
  const counts = REJECTABLE.map((name) => [`${name}s`, Number(read(`rejected_${name}s`))] as const);
  return {
    id: read('document_id'),
    status: STATUSES.get(code),
    rejected: Object.fromEntries(counts.filter(([, count]) => count > 0)),
    why: [code === 'D' && 'a duplicate', read('rejection_edits')].filter(Boolean).join('; '),
  };
}
