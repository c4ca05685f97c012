import type { Format, CellRow, SyntaxContext } from '../layout/format.js';
import { XmlFault, XmlParser } from './common/xml-parser.js';
import { isLookupMessage } from './nslds-lookup/outline.js';

const SAMPLE = `<?xml version="1.0" encoding="UTF-8"?>
<Sample>
  <Student id="1">TESTNAME SAMPLE</Student>
</Sample>
`;

/** Finds no records. It only checks that the payload is well formed. */
async function* read(
  text: AsyncIterable<string>,
  { report }: SyntaxContext,
): AsyncIterable<CellRow[]> {
  const parser = new XmlParser();
  try {
    for await (const chunk of text) {
      parser.write(chunk);
      yield [];
    }
    parser.close();
  } catch (error) {
    if (!(error instanceof XmlFault)) throw error;
    report({ severity: 'error', line: error.line, message: error.message });
  }
}

export const format: Format = {
  syntax: { read, sample: () => [SAMPLE] },
  // A lookup message is XML too, and has a layout of its own.
  recognises: (head) => /^\s*<[?!A-Za-z_]/.test(head) && !isLookupMessage(head),
};
