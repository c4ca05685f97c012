import { SaxesParser } from 'saxes';

/** The parser holds every open tag, and all of a tag, comment or CDATA section until it ends. */
const DEEPEST = 256;
const LONGEST_STRETCH = 16_000_000;
const NONE = {};

/** Why XML cannot be read, in words that quote none of it. */
export class XmlFault extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

export type Attributes = Readonly<Record<string, string>>;

export interface XmlListener {
  open(name: string, line: number, attributes: Attributes): void;
  text(text: string): void;
  close(): void;
}

export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** A name for a message. One with a number in it could be a value that strayed into a tag. */
export function quotable(name: string): string {
  return /^[A-Za-z]{1,80}\d?$/.test(localName(name)) ? localName(name) : '(name not shown)';
}

/** Parses in bounded memory and throws an `XmlFault` at the first fault. It reads no DTD. */
export class XmlParser {
  private readonly parser = new SaxesParser();
  private depth = 0;
  private written = 0;
  private lastTag = 0;

  constructor(listener?: XmlListener) {
    const { parser } = this;
    parser.on('error', ({ message }) => {
      // The message is `line:column: reason`. What follows a further colon is from the document.
      const reason = message.split(': ')[1]?.replace(/\.$/, '');
      const hint = reason === 'undefined entity' ? '; declared entities are never expanded' : '';
      this.fail(`not well-formed XML at column ${parser.column}: ${reason}${hint}`);
    });
    parser.on('opentag', (tag) => {
      if (++this.depth > DEEPEST) this.fail(`elements nest more than ${DEEPEST} deep`);
      this.lastTag = parser.position;
      listener?.open(tag.name, parser.line, tag.attributes);
      tag.attributes = NONE; // The parser keeps the tag until it ends.
    });
    parser.on('closetag', () => {
      this.depth--;
      this.lastTag = parser.position;
      listener?.close();
    });
    if (listener) {
      parser.on('text', (text) => listener.text(text));
      parser.on('cdata', (text) => listener.text(text));
    }
  }

  write(chunk: string): void {
    const text = this.written === 0 ? this.skipBlankLines(chunk) : chunk;
    this.parser.write(text);
    this.written += text.length;
    if (this.written - this.lastTag > LONGEST_STRETCH) {
      this.fail(`more than ${LONGEST_STRETCH} characters pass without a tag ending`);
    }
  }

  close(): void {
    this.parser.close();
  }

  /** XML allows nothing before its declaration, but one of ED's own examples has a blank line there. */
  private skipBlankLines(text: string): string {
    const blank = /^[ \t\r\n]*/.exec(text)?.[0] ?? '';
    this.parser.line += blank.split('\n').length - 1;
    return text.slice(blank.length);
  }

  private fail(message: string): never {
    throw new XmlFault(this.parser.line, message);
  }
}
