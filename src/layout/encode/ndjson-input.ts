import { EMPTY_INPUT, type Entry, type Report, type TypeChooser } from './entry.js';
import { entryOfObject } from './object-input.js';

export const MAX_NDJSON_LINE = 1024 * 1024;

/** A number that `JSON.parse` could change: a long one, or one with a fraction or an exponent. */
const MAY_BE_INEXACT = /:\s*-?(\d{16}|\d+[.eE])/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|(-?\d[\d.eE+-]*)/g;

export async function* readNdjson(
  text: AsyncIterable<string>,
  chooser: TypeChooser,
  report: Report,
): AsyncGenerator<Entry[], void> {
  let line = 0;
  let empty = true;
  const read = (json: string): Entry | [] => {
    line++;
    if (json.trim() === '') return [];
    empty = false;
    const record = json.length > MAX_NDJSON_LINE ? undefined : parseExactly(json);
    if (record !== undefined) return entryOfObject(record, line, chooser, report) ?? [];
    const message =
      json.length > MAX_NDJSON_LINE
        ? `longer than the limit of ${MAX_NDJSON_LINE} characters`
        : 'not JSON; each line must be one whole object';
    report({ severity: 'error', line, message });
    return [];
  };

  let rest = '';
  for await (const chunk of text) {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop() ?? '';
    yield lines.flatMap(read);
    if (rest.length > MAX_NDJSON_LINE) break;
  }
  yield [rest].flatMap(read);
  if (empty) report(EMPTY_INPUT);
}

/** Parses JSON, with numbers as the text that was written wherever that could matter. */
function parseExactly(json: string): unknown {
  const quoted = MAY_BE_INEXACT.test(json)
    ? json.replace(STRING_OR_NUMBER, (token, number) => (number ? `"${token}"` : token))
    : json;
  try {
    return JSON.parse(quoted);
  } catch {
    return undefined; // The parser's message would quote the line.
  }
}
