import { EMPTY_INPUT, type Entry, type ReportFinding, type TypeChooser } from './entry.js';
import { entryOfObject } from './object-input.js';

const MAX_NDJSON_LINE = 1024 * 1024;

/** A number that `JSON.parse` could change: a long one, or one with a fraction or an exponent. */
const MAY_BE_INEXACT = /:\s*-?(\d{16}|\d+[.eE])/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"?|(-?\d[\d.eE+-]*)/g;

export async function* readNdjson(
  text: AsyncIterable<string>,
  chooser: TypeChooser,
  report: ReportFinding,
): AsyncGenerator<Entry[], void> {
  let line = 0;
  let empty = true;
  const read = (json: string): Entry | undefined => {
    line++;
    const refuse = (message: string): undefined =>
      void report({ severity: 'error', line, message });
    if (json.trim() === '') return undefined;
    empty = false;
    if (json.length > MAX_NDJSON_LINE)
      return refuse(`longer than the limit of ${MAX_NDJSON_LINE} characters`);
    const record = parseExactly(json);
    if (record === undefined) return refuse('not JSON; each line must be one whole object');
    return entryOfObject(record, line, chooser, report);
  };
  const readAll = (lines: string[]): Entry[] => lines.map(read).filter((entry) => !!entry);

  let rest = '';
  for await (const chunk of text) {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop() ?? '';
    yield readAll(lines);
    if (rest.length > MAX_NDJSON_LINE) break;
  }
  yield readAll([rest]);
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
