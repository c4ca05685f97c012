import type { Finding } from '../../layout/findings.js';
import type { RecordView } from '../common/record-view.js';

export const BORROWER = '01';
export const MOST_LOANS = 32_000;

const REQUIRED = ['03', '05', '06', '07'];

const BEGINNING = ['application_number', 'note_date', 'disbursement_date', 'disbursement_amount'];

/** Records that come in numbered pairs, which may alternate or come type by type. */
const PAIRS = [
  { first: '07', second: '08', field: 'disbursement_number', most: 64 },
  { first: '10', second: '11', field: 'reference_number', most: 99 },
];
type Pair = (typeof PAIRS)[number];

const pairOf = (type: string): Pair | undefined =>
  PAIRS.find(({ first, second }) => type === first || type === second);

/** Types compare in order as text, and the two of a pair share a place. */
const placeOf = (type: string): string => pairOf(type)?.first ?? type;

/**
 * A record 01 and the records after it. Only their position ties them to the borrower, so a fault
 * in the structure is reported once the loan is over, when it can no longer be skipped.
 */
export class Loan {
  /** By type, then by number. A record that comes once has the number 1. */
  private readonly records = new Map<string, Map<number, RecordView>>();
  private last = BORROWER;
  private misplaced: { record: RecordView; message: string } | undefined;

  constructor(readonly borrower: RecordView) {}

  add(record: RecordView): void {
    const { type } = record;
    const pair = pairOf(type);
    const number = pair ? record.number(pair.field) : 1;
    const numbered = this.records.get(type) ?? new Map<number, RecordView>();

    if (numbered.has(number)) {
      const twice = pair ? `twice with one ${pair.field}` : 'twice';
      this.misplaced ??= { record, message: `record ${type} comes ${twice} in a loan` };
      return;
    }
    if (placeOf(type) < placeOf(this.last)) {
      this.misplaced ??= { record, message: `record ${type} cannot follow record ${this.last}` };
    }
    this.records.set(type, numbered.set(number, record));
    this.last = type;
  }

  one(type: string, number = 1): RecordView | undefined {
    return this.records.get(type)?.get(number);
  }

  all(type: string): RecordView[] {
    return [...(this.records.get(type)?.values() ?? [])];
  }

  /** What tells this loan from any other: its ids where it has them, and else how it began. */
  identity(): string {
    const first = this.all('07')[0];
    const ids = [
      first?.text('commonline_unique_id'),
      this.all('08')[0]?.text('loan_identification'),
    ];
    return [
      this.borrower.text('borrower_ssn'),
      this.borrower.text('student_ssn'),
      this.one('05')?.text('loan_type_code'),
      first?.text('benefit_code'),
      ...(ids.some(Boolean) ? ids : BEGINNING.map((field) => first?.text(field))),
    ].join();
  }

  /** With no trailer to show it, a record that the last loan lacks means that the file is cut. */
  checkStructure(isLast: boolean): void {
    const missing = isLast ? 'error' : 'warning';
    this.misplaced?.record.error(undefined, this.misplaced.message);
    for (const type of REQUIRED) {
      if (!this.records.has(type))
        this.borrower[missing](undefined, `the loan has no record ${type}`);
    }
    for (const pair of PAIRS) this.checkPair(pair, missing);
  }

  private checkPair({ first, second, field, most }: Pair, missing: Finding['severity']): void {
    const checkPartners = (type: string, partner: string): void => {
      for (const record of this.all(type)) {
        if (!this.one(partner, record.number(field))) {
          record[missing](field, `the loan has no record ${partner} with this number`);
        }
      }
    };
    checkPartners(first, second);
    checkPartners(second, first);
    this.all(first)
      .find((record, index) => record.number(field) !== index + 1 || index === most)
      ?.warning(field, `must count up from 1 to at most ${most}`);
  }
}
