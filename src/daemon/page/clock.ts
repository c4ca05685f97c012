import { DAY_MS } from '../../system/durations.js';
import { dayOf } from '../../watch/calendar.js';

const NEAR_DAYS = new Map([
  [-1, 'yesterday'],
  [0, 'today'],
  [1, 'tomorrow'],
]);

/** Writes times as people say them, in the site's time zone. */
export class Clock {
  private readonly formats = new Map<string, Intl.DateTimeFormat>();
  readonly today: number;

  constructor(
    readonly now: number,
    readonly timeZone: string,
  ) {
    this.today = dayOf(now, timeZone);
  }

  /** `today, 9:05 AM`, or `Mar 2, 9:05 AM` */
  brief(iso: string): string {
    const at = Date.parse(iso);
    const days = (dayOf(at, this.timeZone) - this.today) / DAY_MS;
    const year = Math.abs(days) > 180 ? 'numeric' : undefined;
    const date = NEAR_DAYS.get(days) ?? this.write(at, { month: 'short', day: 'numeric', year });
    return `${date}, ${this.write(at, { timeStyle: 'short' })}`;
  }

  /** `Mar 2, 2026, 9:05:07 AM` */
  exact(iso: string): string {
    return this.write(Date.parse(iso), { dateStyle: 'medium', timeStyle: 'medium' });
  }

  /** `Monday, March 2, 2026, 9:05 AM EST` */
  present(): string {
    const time = this.write(this.now, {
      hour: 'numeric',
      minute: '2-digit',
      timeZoneName: 'short',
    });
    return `${this.write(this.now, { dateStyle: 'full' })}, ${time}`;
  }

  /** A day of the calendar, which is its midnight in UTC. */
  day(day: number, parts: Intl.DateTimeFormatOptions): string {
    return this.write(day, { ...parts, timeZone: 'UTC' });
  }

  private write(at: number, parts: Intl.DateTimeFormatOptions): string {
    const key = JSON.stringify(parts);
    if (!this.formats.has(key))
      this.formats.set(
        key,
        new Intl.DateTimeFormat('en-US', { timeZone: this.timeZone, ...parts }),
      );
    return this.formats.get(key)!.format(at);
  }
}
