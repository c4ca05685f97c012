import { RecordView } from '../common/record-view.js';

/**
 * Severity belongs to the field. These are the default aversion fields with an edit that are marked
 * fatal. The rest are marked "non-fatal clarify", or not at all.
 */
const FATAL = new Set([
  'record_status',
  'record_terminator',
  'skiptracing_request_indicator',
  'reference_address_validity_indicator',
  'reference_home_phone_validity_indicator',
  'reference_other_phone_validity_indicator',
  'ecs_address_validity_indicator',
  'ecs_home_phone_validity_indicator',
  'loan_type',
  'alternative_loan_program_type_code',
  'servicer_code',
  'student_ssn',
  'loan_link',
  'daar_type',
  'daar_date',
  'daar_date_from_original_daar',
  'cancellation_update_reason_code',
  'current_principal_balance_amount',
  'current_principal_balance_amount_from_original_daar',
  'accrued_interest_balance_amount_for_original_daar',
  'payment_due_date',
  'payment_due_date_from_original_daar',
  'payment_amount',
  'amount_delinquent',
  'number_of_days_delinquent',
  'number_of_days_delinquent_from_original_daar',
  'submittal_indicator',
]);

/** These have no informational return: any failed edit rejects the record. */
const PERSON_LEVEL = ['03', '04', '05', '19'];

export class CamRecord extends RecordView {
  /** The header's As-Of Date where the sender has copied it into the record, or `''`. */
  get asOf(): string {
    return this.text('submittal_as_of_date');
  }

  /** Reports a failed edit with the severity of the fields that it is printed under. */
  fail(field: string, code: string, message: string, under: readonly string[] = [field]): void {
    const fatal = PERSON_LEVEL.includes(this.type) || under.some((name) => FATAL.has(name));
    this[fatal ? 'error' : 'warning'](field, message, code);
  }

  /** Once any of `triggers` is filled, all of `fields` must be. */
  requireWith(triggers: readonly string[], fields: readonly string[], code: string): void {
    const filled = triggers.filter((field) => this.has(field));
    if (filled.length === 0) return;
    for (const field of fields.filter((name) => !this.has(name))) {
      this.fail(field, code, `must be filled when ${filled[0]} is`, filled);
    }
  }

  notAfterAsOf(...fields: readonly string[]): void {
    for (const field of fields) {
      if (this.asOf && this.text(field) > this.asOf) {
        this.fail(field, '008', 'is after the as-of date');
      }
    }
  }
}

/** For comparing only: 29 February may land in a year that has none. */
export function addYears(date: string, years: number): string {
  return String(Number(date.slice(0, 4)) + years).padStart(4, '0') + date.slice(4);
}

export function daysBetween(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / 86_400_000;
}

/** "Greater than zero and less than all nines". */
export function isPlausibleNumber(text: string): boolean {
  return /^\d+$/.test(text) && !/^(0+|9+)$/.test(text);
}
