import type { Format, RuleContext, Rules, SampleContext } from '../../layout/format.js';
import type { DataRecord, LayoutDescription } from '../../layout/layout.js';
import { RecordView } from '../common/record-view.js';
import { fill } from '../common/sample-values.js';
import { LOOKUPS, PREFIX, lookupOf } from './messages.js';
import { contentOf, hasElement, isFault, isLookupMessage } from './outline.js';
import { readMessages } from './read.js';
import { describeFault } from './soap.js';
import { writeMessages } from './write.js';

const LIFE_CIRCUMSTANCE = [
  'grant_life_circumstance_type',
  'grant_life_circumstance_begin_date',
  'grant_life_circumstance_end_date',
];

/** Bounds the memory that one response can take. No student has this many. */
const AWARDS_KEPT = 10_000;

function recognises(head: string, layout: LayoutDescription): boolean {
  if (!isLookupMessage(head)) return false;
  const prefix = PREFIX.exec(head.trimStart()) ?? PREFIX.exec(contentOf(head).trimStart());
  const lookup = lookupOf(layout);
  if (prefix) return prefix[0] === lookup.prefix;
  const byTags = LOOKUPS.filter(({ distinguishing }) => hasElement(head, distinguishing));
  const byNamespace = LOOKUPS.filter(({ namespace }) =>
    [`"${namespace}"`, `'${namespace}'`].some((quoted) => head.includes(quoted)),
  );
  const fitting = byTags.length > 0 ? byTags : byNamespace;
  if (fitting.length > 0) return fitting.includes(lookup);
  // A request, or a response that found nothing, fits either lookup. A fault reads the same in both.
  return !isFault(head) || lookup === LOOKUPS[0];
}

function rules({ layout, report }: RuleContext): Rules {
  const awardIds = new Set<string>();
  return {
    record(data) {
      const record = new RecordView(data, report);
      checkIdentifiers(record, layout);
      if (record.type === 'fault') record.warning(undefined, describeFault(record.text('code')));
      if (record.type === 'response') awardIds.clear();
      if (record.type === 'request' && !/^[A-Z]*$/.test(record.text('last_name'))) {
        record.warning('last_name', 'must be capital letters');
      }
      if (record.type !== 'award') return;
      if (!record.is('grant_status', 'LC'))
        record.expectEmpty(LIFE_CIRCUMSTANCE, 'is sent only when grant_status is LC');
      const id = record.text('award_id');
      if (awardIds.has(id)) record.warning('award_id', 'an earlier award has the same id');
      if (id && awardIds.size < AWARDS_KEPT) awardIds.add(id);
    },
  };
}

function checkIdentifiers(record: RecordView, { records }: LayoutDescription): void {
  const fields = records.find(({ type }) => type === record.type)?.fields ?? [];
  for (const { name, type, length } of fields) {
    if (!record.has(name) || record.text(name).length === length) continue;
    if (type === 'digits') record.warning(name, `is not ${length} digits`);
    if (type === 'id') record.warning(name, `is not ${length} characters`);
  }
}

const ITEMS_IN_A_RESPONSE = 10;

/** Responses that hold `count` loans or awards between them. */
function* sample({ layout, count, random, make }: SampleContext): Iterable<DataRecord> {
  const response = (reason_status: string): DataRecord =>
    make('response', {
      reason_status,
      requested_last_name: 'SA',
      first_name: 'TESTNAME',
      last_name: 'SAMPLE',
    });
  if (count === 0) yield response('NA');
  for (let item = 0; item < count; item++) {
    const number = (item % ITEMS_IN_A_RESPONSE) + 1;
    if (number === 1) yield response('O');
    yield lookupOf(layout).item.type === 'loan'
      ? make('loan', { response_ssn: null, loan_sequence_number: number })
      : make('award', {
          response_ssn: null,
          award_id: `900000001H26G99999${String(number).padStart(3, '0')}`,
          award_year: '2026',
          accepted_award_amount: '4000.00',
          award_amount_paid_to_date: `${random.integer(1, 4000)}.00`,
          grant_status: 'AS',
          ...fill(LIFE_CIRCUMSTANCE, null),
        });
  }
}

export const format: Format = {
  syntax: { read: readMessages, write: writeMessages },
  recognises,
  rules,
  sample,
};
