const CR = 0x0d;
const LF = 0x0a;

/** Where the separators of the current segment stand. */
const places: number[] = [];

/** For texts this short, a loop is faster than `String.split`. */
export function splitSegment(text: string, separator: string): { id: string; elements: string[] } {
  const { length } = text;
  const code = separator.charCodeAt(0);
  let count = 0;
  for (let at = 0; at < length; at++) {
    const next = text.charCodeAt(at);
    if (next === code) places[count++] = at;
    // Some senders fold the payload at a fixed width, in the middle of a segment.
    else if (next === CR || next === LF)
      return splitSegment(text.replace(/[\r\n]/g, ''), separator);
  }
  places[count] = length;
  const elements = new Array<string>(count);
  for (let i = 0; i < count; i++) elements[i] = text.slice(places[i]! + 1, places[i + 1]);
  return { id: text.slice(0, places[0]), elements };
}
