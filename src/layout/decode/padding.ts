import type { Plan } from './plan.js';

const CR = 0x0d;
const SPACE = 0x20;

/**
 * By record type, the longest line that ends in a space, or 0. Such a line shows that the payload
 * was not trimmed, so a shorter one of its type was cut.
 */
export type Padding = readonly number[];

/**
 * The padding that the lines in a payload's first bytes show. `content` is where its last record's
 * text ends, or Infinity while more is to come.
 */
export function surveyPadding(
  { records, recogniser }: Plan,
  text: Buffer,
  start: number,
  lineEnd: number,
  content: number,
): Padding {
  const padding = records.map(() => 0);
  for (let next, first = true; start < text.length; start = next) {
    const found = text.indexOf(lineEnd, start);
    if (found < 0 && content === Infinity) break;
    let end = found < 0 ? text.length : found;
    next = end + 1;
    while (end > start && text[end - 1] === CR) end--;
    let printed = end;
    while (printed > start && text[printed - 1] === SPACE) printed--;
    if (printed === start) continue;
    const record = printed < end && recogniser.recognise(text, start, end, first, end >= content);
    first = false;
    if (!record) continue;
    padding[record.index] = Math.max(padding[record.index]!, end - start);
    if (records.every(({ index, length }) => padding[index]! >= length)) break;
  }
  return padding;
}
