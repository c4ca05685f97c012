import type { Finding } from '../../layout/findings.js';
import type { CellRow, SyntaxContext } from '../../layout/format.js';
import { XmlFault } from '../common/xml-parser.js';
import { type Element, find, parse } from './element.js';
import { PREFIX, type Paths, REQUEST, REQUEST_TAG, lookupOf } from './messages.js';
import { holdsNoMessage, messageLength } from './outline.js';
import { inTableForm } from './schema-forms.js';
import { bodyOf, faultFields } from './soap.js';

export const LONGEST_MESSAGE = 1_000_000;
/** A line break inside these fields is removed. In other fields it stands for a space. */
const UNSPACED = ['contact_zip_code', 'contact_phone', 'contact_phone_extension'];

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
    for (let length; (length = messageLength(pending));) yield take(length);
    if (pending.length > LONGEST_MESSAGE) {
      const message = `the message does not end within ${LONGEST_MESSAGE} characters`;
      return context.report({ severity: 'error', line, message });
    }
  }
  if (!holdsNoMessage(pending) || messages === 0) yield take(pending.length);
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

    if (root?.name !== 'Envelope') return this.content(root, prefix);

    const body = bodyOf(root);
    if (!body) return this.report('error', root.line, 'expected a SOAP Body with one element');
    const { content, text: beside } = body;
    if (beside && beside !== lookup.prefix) {
      const message = `the SOAP Body has text other than the prefix ${lookup.prefix}`;
      return this.report('error', content.line, message);
    }
    if (content.name !== 'Fault') return this.content(content, prefix || beside);
    return this.cells('fault', content.line, new Map(Object.entries(faultFields(content))));
  }

  private content(root: Element | undefined, prefix: string): CellRow[] {
    const lookup = lookupOf(this.context.layout);
    if (root?.name === REQUEST_TAG) {
      const older = root.children.find(({ name }) => name === REQUEST.last_name?.[1]);
      return this.row('request', root, REQUEST, { prefix, last_name_tag: older?.name ?? '' });
    }
    const [response, ...others] = root?.children ?? [];
    if (root?.name !== 'XML' || response?.name !== 'NSLDS' || others.length > 0) {
      const message = `expected ${REQUEST_TAG}, or one NSLDS inside XML`;
      return this.report('error', root?.line ?? 1, message);
    }
    const { type, tag, paths } = lookup.item;
    const own = { ...response, children: response.children.filter(({ name }) => name !== tag) };
    const items = response.children.filter(({ name }) => name === tag);
    // Each item repeats the response's SSN, so that it can stand alone in a table.
    const response_ssn = find(own, 'SSN')?.text.trim() ?? '';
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
    return this.cells(record, element.line, values);
  }

  private cells(record: string, line: number, values: ReadonlyMap<string, string>): CellRow[] {
    return this.context.layout.records
      .filter(({ type }) => type === record)
      .map((type) => ({
        type,
        line: this.firstLine + line - 1,
        cells: type.fields.map((field) =>
          inTableForm(field, values.get(field.name) ?? '', (message) =>
            this.report('warning', line, message, field.name),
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

function lineBreaks(text: string): number {
  return text.split('\n').length - 1;
}
