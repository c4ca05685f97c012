import { maskForeign, maskIdentifiers } from '../system/mask.js';
import { EVENTS, type EventName, type Level } from './events.js';

export type Fields = Readonly<
  Record<string, string | number | readonly string[] | null | undefined>
>;

export type Entry = Fields & {
  readonly timestamp: string;
  readonly level: Level;
  readonly event: EventName;
  readonly message: string;
};

export type Listener = (entry: Entry) => void;

/** Fields that hold nothing which a sender chose. Operators copy them, so they stay whole. */
const OWN_PATHS = ['archive'];

/** Hands events to whoever listens: standard output, the metrics, the notification command. */
export class Log {
  constructor(
    private readonly listeners: Listener[] = [],
    private readonly fields: Fields = {},
  ) {}

  listen(listener: Listener): void {
    this.listeners.push(listener);
  }

  /** A log that adds these fields to every event. */
  with(fields: Fields): Log {
    return new Log(this.listeners, { ...this.fields, ...fields });
  }

  event(event: EventName, message: string, fields: Fields = {}): void {
    const all = { ...this.fields, ...fields };
    const details = Object.entries(all)
      .filter(([, value]) => value !== undefined && value !== null)
      .map(
        ([key, value]) =>
          [
            key,
            typeof value === 'string' && !OWN_PATHS.includes(key) ? maskForeign(value) : value,
          ] as const,
      );
    // A file's name can look like an amount or a line number, which a message keeps.
    const { file } = all;
    const named =
      typeof file === 'string' && file ? message.split(file).join(maskForeign(file)) : message;
    const entry: Entry = {
      timestamp: new Date().toISOString(),
      level: EVENTS[event],
      event,
      message: maskIdentifiers(named),
      ...Object.fromEntries(details),
    };
    for (const listener of this.listeners) listener(entry);
  }
}
