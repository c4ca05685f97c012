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

/** Hands events to whoever listens: standard output, the metrics, the notifier. */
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

  /** A log whose events this listener hears too. */
  overheardBy(listener: Listener): Log {
    return new Log([(entry) => this.write(entry), listener], this.fields);
  }

  event(event: EventName, message: string, fields: Fields = {}): void {
    this.write(entryOf(event, message, { ...this.fields, ...fields }));
  }

  write(entry: Entry): void {
    for (const listener of this.listeners) listener(entry);
  }
}

/** An event as it is logged: without empty fields, and with whatever has the shape of an SSN hidden. */
export function entryOf(
  event: EventName,
  message: string,
  fields: Fields = {},
  at = Date.now(),
): Entry {
  const details = Object.entries(fields)
    .filter(([, value]) => value !== undefined && value !== null)
    .map(
      ([key, value]) =>
        [
          key,
          typeof value === 'string' && !OWN_PATHS.includes(key) ? maskForeign(value) : value,
        ] as const,
    );
  // A file's name can look like an amount or a line number, which a message keeps.
  const { file } = fields;
  const named =
    typeof file === 'string' && file ? message.split(file).join(maskForeign(file)) : message;
  return {
    timestamp: new Date(at).toISOString(),
    level: EVENTS[event],
    event,
    message: maskIdentifiers(named),
    ...Object.fromEntries(details),
  };
}
