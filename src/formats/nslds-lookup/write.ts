import type { CellRow, SyntaxContext } from '../../layout/format.js';
import { type Paths, REQUEST, REQUEST_TAG, lookupOf } from './messages.js';

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Writes each record on a line of its own. */
export async function* writeMessages(
  groups: AsyncIterable<readonly CellRow[]>,
  { layout, report }: SyntaxContext,
): AsyncIterable<string> {
  const lookup = lookupOf(layout);
  let response: CellRow | undefined;
  let bytes = 0;
  let empty = true;

  const counted = (text: string): string => {
    bytes += Buffer.byteLength(text);
    return text;
  };
  const closeResponse = (): string => {
    if (!response) return '';
    const text = counted(`${elements(response, lookup.closing)}</NSLDS></XML>`);
    if (bytes > lookup.mostBytes) {
      const message = `the response is longer than ${lookup.mostBytes} bytes`;
      report({ severity: 'error', line: response.line, record: 'response', message });
    }
    response = undefined;
    bytes = 0;
    return `${text}\n`;
  };
  const write = (row: CellRow): string => {
    const record = row.type.type;
    empty = false;
    if (record === 'fault') {
      report({ severity: 'error', line: row.line, record, message: 'a fault cannot be written' });
      return '';
    }
    if (record === 'request') return closeResponse() + request(row);
    if (record === 'response') {
      const previous = closeResponse();
      response = row;
      return previous + counted(`${lookup.prefix}<XML><NSLDS>${elements(row, lookup.response)}`);
    }
    if (!response) {
      report({ severity: 'error', line: row.line, record, message: 'must follow a response' });
    } else if (![cell(response, 'ssn'), ''].includes(cell(row, 'response_ssn'))) {
      const message = 'differs from the ssn of the response before it';
      report({ severity: 'error', line: row.line, record, field: 'response_ssn', message });
    }
    const { tag, paths } = lookup.item;
    return counted(`\n<${tag}>${elements(row, paths)}</${tag}>`);
  };

  for await (const rows of groups) yield rows.map(write).join('');
  if (empty) report({ severity: 'error', message: 'there is no request or response' });
  yield closeResponse();
}

function request(row: CellRow): string {
  const tag = cell(row, 'last_name_tag');
  const body = elements(row, tag ? { ...REQUEST, last_name: [tag] } : REQUEST);
  return `${cell(row, 'prefix')}<${REQUEST_TAG}>${body}</${REQUEST_TAG}>\n`;
}

/** The filled cells as elements, inside the groups that their paths name. */
function elements(row: CellRow, paths: Paths): string {
  let xml = '';
  const open: string[] = [];
  for (const [field, [path]] of Object.entries(paths)) {
    const value = cell(row, field);
    if (!value) continue;
    const tags = path.split('/');
    while (open.some((tag, depth) => tag !== tags[depth])) xml += `</${open.pop()}>`;
    for (const tag of tags.slice(open.length)) {
      xml += `<${tag}>`;
      open.push(tag);
    }
    xml += escape(value);
  }
  while (open.length > 0) xml += `</${open.pop()}>`;
  return xml;
}

/** A message declares no encoding, so it is kept to ASCII. */
function escape(text: string): string {
  return text.replace(/[&<>]|[^ -~]/gu, (one) => ESCAPES[one] ?? `&#${one.codePointAt(0)};`);
}

function cell({ type, cells }: CellRow, field: string): string {
  return cells[type.fields.findIndex(({ name }) => name === field)] ?? '';
}
