import type { Finding } from '../../layout/findings.js';
import type { CellRow, SyntaxContext } from '../../layout/format.js';
import { XmlFault, XmlParser } from '../common/xml-parser.js';
import { PREFIX, type Paths, REQUEST, REQUEST_TAG, lookupOf } from './messages.js';
import { inTableForm } from './schema-forms.js';

const LONGEST_MESSAGE = 1_000_000;
const MESSAGE_END = /<\/(?:[\w.-]{1,32}:)?(?:XML|BORROWERREQUEST)\s*>/;
const BARE_AMPERSAND = /&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/g;
/** A line break inside these fields is removed. In other fields it stands for a space. */
const UNSPACED = ['contact_zip_code', 'contact_phone', 'contact_phone_extension'];

interface Element {
  readonly name: string;
  readonly line: number;
  readonly children: Element[];
  text: string;
}

/** Messages are small, so each is parsed whole. A payload may hold many. */
export async function* readMessages(
  text: AsyncIterable<string>,
  context: SyntaxContext,
): AsyncIterable<CellRow[]> {
  let pending = '';
  let line = 1;
  let messages = 0;
  const take = (length: number): CellRow[] => {
    const message = pending.slice(0, length);
    const start = line + lineBreaks(message.slice(0, message.search(/\S/)));
    pending = pending.slice(length);
    line += lineBreaks(message);
    messages++;
    return new Message(context, start).read(message.trimStart());
  };

  for await (const chunk of text) {
    pending += chunk;
    for (let end; (end = MESSAGE_END.exec(pending));) yield take(end.index + end[0].length);
    if (pending.length > LONGEST_MESSAGE) {
      const message = `the message does not end within ${LONGEST_MESSAGE} characters`;
      return context.report({ severity: 'error', line, message });
    }
  }
  if (pending.trim() || messages === 0) yield take(pending.length);
}

class Message {
  constructor(
    private readonly context: SyntaxContext,
    private readonly firstLine: number,
  ) {}

  read(text: string): CellRow[] {
    const lookup = lookupOf(this.context.layout);
    const prefix = PREFIX.exec(text)?.[0] ?? '';
    if (prefix && prefix !== lookup.prefix) {
      return this.report('error', 1, `the message's prefix is not ${lookup.prefix}`);
    }
    let root;
    try {
      root = parse(text.slice(prefix.length));
    } catch (error) {
      if (!(error instanceof XmlFault)) throw error;
      return this.report('error', error.line, error.message);
    }

    if (root?.name === REQUEST_TAG) {
      const older = root.children.find(({ name }) => name === REQUEST.last_name?.[1]);
      return this.row('request', root, REQUEST, { prefix, last_name_tag: older?.name ?? '' });
    }
    const [response, ...others] = root?.children ?? [];
    if (root?.name !== 'XML' || response?.name !== 'NSLDS' || others.length > 0) {
      return this.report('error', 1, `expected ${REQUEST_TAG}, or one NSLDS inside XML`);
    }
    const { type, tag, paths } = lookup.item;
    const own = { ...response, children: response.children.filter(({ name }) => name !== tag) };
    const items = response.children.filter(({ name }) => name === tag);
    // Each item repeats the response's SSN, so that it can stand alone in a table.
    const response_ssn = own.children.find(({ name }) => name === 'SSN')?.text.trim() ?? '';
    return [
      ...this.row('response', own, { ...lookup.response, ...lookup.closing }),
      ...items.flatMap((item) => this.row(type, item, paths, { response_ssn })),
    ];
  }

  private row(record: string, element: Element, paths: Paths, given = {}): CellRow[] {
    const values = new Map<string, string>(Object.entries(given));
    const known = Object.entries(paths);
    const visit = ({ line, children, text }: Element, path: string): void => {
      const [field] = known.find(([, spellings]) => spellings.includes(path)) ?? [];
      if (field && children.length === 0) {
        if (values.has(field)) this.report('error', line, 'its element is repeated', field);
        const lines = text.split('\n').map((part) => part.trim());
        values.set(field, lines.join(UNSPACED.includes(field) ? '' : ' ').trim());
      } else if (!path || known.some(([, all]) => all.some((one) => one.startsWith(`${path}/`)))) {
        if (text.trim()) this.report('error', line, 'text stands where elements belong');
        for (const child of children) visit(child, path ? `${path}/${child.name}` : child.name);
      } else if (children.length > 0) {
        this.report('error', line, 'an unknown group of elements');
      } else {
        this.report('warning', line, 'an unknown element, which is left out');
      }
    };
    visit(element, '');
    return this.context.layout.records
      .filter(({ type }) => type === record)
      .map((type) => ({
        type,
        line: this.firstLine + element.line - 1,
        cells: type.fields.map((field) =>
          inTableForm(field, values.get(field.name) ?? '', (message) =>
            this.report('warning', element.line, message, field.name),
          ),
        ),
      }));
  }

  /** `line` counts from the message's start. */
  private report(severity: Finding['severity'], line: number, message: string, field?: string): [] {
    this.context.report({ severity, line: this.firstLine + line - 1, field, message });
    return [];
  }
}

function parse(xml: string): Element | undefined {
  const document: Element = { name: '', line: 1, children: [], text: '' };
  const open = [document];
  const current = (): Element => open.at(-1) ?? document;
  const parser = new XmlParser({
    open(name, line) {
      const element = { name: name.slice(name.indexOf(':') + 1), line, children: [], text: '' };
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

/** NSLDS does not escape the ampersand in a school's name. */
function escapeAmpersands(xml: string): string {
  return xml
    .split(/(<!\[CDATA\[.*?(?:\]\]>|$))/s)
    .map((part, index) => (index % 2 === 0 ? part.replace(BARE_AMPERSAND, '&amp;') : part))
    .join('');
}

function lineBreaks(text: string): number {
  return text.split('\n').length - 1;
}
