import type { RecordView } from '../common/record-view.js';
import type { Release } from './release.js';

const HAS_SUPPLEMENT = 'supplemental_disbursement_record_indicator_code';

/** The records that must come straight after one of some others. */
const STRAIGHT_AFTER: Readonly<Record<string, readonly string[]>> = {
  '@2': ['@1', '@2'],
  '@3': ['@1', '@2', '@3'],
};

/** Records @2 to @8 have no key: each belongs to the @1 before it. */
export class RecordOrder {
  private loan: RecordView | undefined;
  /** The types of the loan's records so far. */
  private readonly seen = new Set<string>();
  private previous = '';

  constructor(private readonly release: Release) {}

  see(record: RecordView): void {
    const { type } = record;
    if (type === '@1' || type === '@T') {
      if (this.loan) this.checkComplete(this.loan);
      this.loan = type === '@1' ? record : undefined;
      this.seen.clear();
    } else if (type !== '@H') {
      const fault = this.whyOutOfPlace(type);
      if (fault) record.warning(undefined, `an ${type} record ${fault}`);
      this.seen.add(type);
    }
    this.previous = type;
  }

  private whyOutOfPlace(type: string): string | undefined {
    const { kindField, oncePerLoan } = this.release;
    if (!this.loan) return 'must follow an @1 record';
    if (STRAIGHT_AFTER[type]?.includes(this.previous) === false)
      return `must come straight after one of ${STRAIGHT_AFTER[type].join(', ')}`;
    if (oncePerLoan.includes(type) && this.seen.has(type))
      return 'must follow an @1 record that has no other';
    if (type === '@6' && !this.loan.is(kindField, 'R', 'X'))
      return 'must follow an @1 record that answers a change';
    return undefined;
  }

  private checkComplete(loan: RecordView): void {
    if (loan.is(HAS_SUPPLEMENT, 'Y') !== this.seen.has('@8')) {
      loan.warning(HAS_SUPPLEMENT, 'must be Y if the loan has an @8 record, and only then');
    }
    if (loan.is(this.release.kindField, 'X') && !this.seen.has('@6')) {
      loan.warning(this.release.kindField, 'is X, so an @6 record must follow');
    }
  }
}
