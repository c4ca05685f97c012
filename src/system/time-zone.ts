const formats = new Map<string, Intl.DateTimeFormat>();

/** How far a zone's clocks are ahead of UTC at a moment, in milliseconds. */
export function offsetMs(at: number, timeZone: string): number {
  const format =
    formats.get(timeZone) ??
    new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  formats.set(timeZone, format);
  const [, sign = '+', hours = 0, minutes = 0] =
    /GMT([+-])(\d+):(\d+)/.exec(format.format(at)) ?? [];
  return Number(`${sign}1`) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** What a zone's clocks show at a moment, to be read with the `getUTC` methods. */
export function wallClock(at: number, timeZone: string): Date {
  return new Date(at + offsetMs(at, timeZone));
}

/** The moment at which a zone's clocks show a time, given as if it were UTC. */
export function momentOf(wallTime: number, timeZone: string): number {
  return wallTime - offsetMs(wallTime - offsetMs(wallTime, timeZone), timeZone);
}
