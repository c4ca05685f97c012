import { UsageError } from '../../system/errors.js';

const HEADER = /^([\w!#$%&'*+.^`|~-]+):([\t -~]*)$/;

/** These say how the request and the reply travel, so only saigd sets them. */
const RESERVED = [
  'accept-encoding',
  'connection',
  'content-encoding',
  'content-length',
  'content-type',
  'expect',
  'trailer',
  'transfer-encoding',
  'upgrade',
];

/** The headers of a file with a `Name: value` on each line. No error quotes a line. */
export function parseHeaders(text: string): Record<string, string> {
  const headers = new Map<string, [string, string]>();
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    const refusal = (cause: string): UsageError =>
      new UsageError(`line ${index + 1} of the headers file ${cause}`);
    const [, name = '', value = ''] = HEADER.exec(line.trim()) ?? [];
    const key = name.toLowerCase();
    if (!value) throw refusal('must be "Name: value", in ASCII');
    if (RESERVED.includes(key)) throw refusal(`sets ${key}, which only saigd may set`);
    if (headers.has(key)) throw refusal('repeats the name of an earlier header');
    headers.set(key, [name, value.trim()]);
  }
  return Object.fromEntries(headers.values());
}

/** SOAP 1.2 carries its action here, and not in a SOAPAction header. */
export function contentType(action: string | undefined): string {
  const type = 'application/soap+xml; charset=utf-8';
  if (action === undefined) return type;
  if (/^[!-~]+$/.test(action) && !/["\\]/.test(action)) return `${type}; action="${action}"`;
  throw new UsageError('the action must be a URI, with no spaces or quotes');
}
