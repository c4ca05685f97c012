import { XmlFault, XmlParser } from '../../formats/common/xml-parser.js';
import type { Finding } from '../../layout/findings.js';
import type { Syntax } from '../../layout/format.js';
import type { Layout } from '../../layout/layout.js';
import { fold } from './fold.js';
import { type Match, type Part, matchOf } from './match.js';
import type { Sought } from './sought.js';

// Both searches return whether they could read the whole text.

/** Searches CSV, X12 and whatever else a layout splits into cells. */
export async function* matchesInCells(
  text: AsyncIterable<string>,
  sought: Sought,
  layout: Layout,
  syntax: Syntax,
): AsyncGenerator<Match, boolean> {
  let whole = true;
  const report = ({ severity }: Finding): void => void (whole &&= severity !== 'error');
  for await (const rows of syntax.read(text, { layout, report, reportRecord: report })) {
    for (const { type, line, cells } of rows) {
      const parts = cells.flatMap((cell, index): Part[] => {
        const value = fold(cell);
        return sought.isIn(value) ? [[type.fields.find(({ at }) => at === index + 1), value]] : [];
      });
      const match = matchOf(sought, line, parts);
      if (match) yield match;
    }
  }
  return whole;
}

/** Searches every element and attribute, also those that no layout has a field for. */
export async function* matchesInXml(
  text: AsyncIterable<string>,
  sought: Sought,
): AsyncGenerator<Match, boolean> {
  const found: Match[] = [];
  const open: { name: string; line: number; text: string }[] = [];
  const compare = (name: string, line: number, value: string): void => {
    if (sought.equals(fold(value))) found.push({ line, fields: [name] });
  };
  const parser = new XmlParser({
    open(name, line, attributes) {
      const parent = open.at(-1);
      if (parent) parent.text = ''; // Or the root's would grow with the document.
      open.push({ name, line, text: '' });
      for (const [key, value] of Object.entries(attributes))
        compare(`${name}/@${key}`, line, value);
    },
    text(piece) {
      const element = open.at(-1);
      if (element) element.text += piece;
    },
    close() {
      const { name, line, text } = open.pop()!;
      compare(name, line, text);
    },
  });

  let whole = true;
  try {
    for await (const piece of text) {
      parser.write(piece);
      yield* found.splice(0);
    }
    parser.close();
  } catch (error) {
    if (!(error instanceof XmlFault)) throw error;
    whole = false;
  }
  yield* found;
  return whole;
}
