import { RecordView } from '../common/record-view.js';

export class CamRecord extends RecordView {
  /** The header's As-Of Date where the sender has copied it into the record, or `''`. */
  get asOf(): string {
    return this.text('submittal_as_of_date');
  }

  /** Reports a failed edit. Even a fatal one turns down only its own record, so it is a warning. */
  fail(field: string, code: string, message: string): void {
    this.warning(field, message, code);
  }

  /** Once any of `triggers` is filled, all of `fields` must be. */
  requireWith(triggers: readonly string[], fields: readonly string[], code: string): void {
    const filled = triggers.find((field) => this.has(field));
    if (!filled) return;
    for (const field of fields.filter((name) => !this.has(name))) {
      this.fail(field, code, `must be filled when ${filled} is`);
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
