import { XmlParser, localName } from '../common/xml-parser.js';

const BARE_AMPERSAND = /&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/g;

export interface Element {
  /** Without its namespace prefix. */
  readonly name: string;
  readonly line: number;
  readonly children: Element[];
  text: string;
}

/** The root of a whole message. Throws an `XmlFault`. */
export function parse(xml: string): Element | undefined {
  const document: Element = { name: '', line: 1, children: [], text: '' };
  const open = [document];
  const current = (): Element => open.at(-1) ?? document;
  const parser = new XmlParser({
    open(name, line) {
      const element = { name: localName(name), line, children: [], text: '' };
      current().children.push(element);
      open.push(element);
    },
    text: (text) => (current().text += text),
    close: () => open.pop(),
  });
  parser.write(escapeAmpersands(xml));
  parser.close();
  return document.children[0];
}

/** The first element at a path such as `Code/Value`. */
export function find(from: Element, path: string): Element | undefined {
  let found: Element | undefined = from;
  for (const tag of path.split('/')) found = found?.children.find(({ name }) => name === tag);
  return found;
}

/** NSLDS does not escape the ampersand in a school's name. */
function escapeAmpersands(xml: string): string {
  return xml
    .split(/(<!\[CDATA\[.*?(?:\]\]>|$))/s)
    .map((part, index) => (index % 2 === 0 ? part.replace(BARE_AMPERSAND, '&amp;') : part))
    .join('');
}
