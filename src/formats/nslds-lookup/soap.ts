import { type Element, find } from './element.js';
import { type Lookup, REQUEST_TAG } from './messages.js';

const SOAP_1_2 = 'http://www.w3.org/2003/05/soap-envelope';

/** SOAP 1.2's codes, and the two that 1.1 names otherwise. Any other may be the sender's own text. */
const FAULT_CODES = [
  'Sender',
  'Receiver',
  'VersionMismatch',
  'MustUnderstand',
  'DataEncodingUnknown',
  'Client',
  'Server',
];

/** Values that fit the ESB's request schema, and so hold nothing that XML must escape. */
export interface Borrower {
  readonly ssn: string;
  /** CCYY-MM-DD: the schema's type is `date`, although its sample has MM/DD/CCYY. */
  readonly dateOfBirth: string;
  readonly nameStart: string;
}

export function soapRequest({ namespace }: Lookup, borrower: Borrower): string {
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<env:Envelope xmlns:env="${SOAP_1_2}"><env:Body>`,
    `<${REQUEST_TAG} xmlns="${namespace}">`,
    `<SSN>${borrower.ssn}</SSN>`,
    `<DATEOFBIRTH>${borrower.dateOfBirth}</DATEOFBIRTH>`,
    `<FIRSTTWOCHARSOFLASTNAME>${borrower.nameStart}</FIRSTTWOCHARSOFLASTNAME>`,
    `</${REQUEST_TAG}>`,
    '</env:Body></env:Envelope>',
  ].join('');
}

/** The one element in an envelope's one body, and the text beside it. */
export function bodyOf(envelope: Element): { content: Element; text: string } | undefined {
  const [body, ...bodies] = envelope.children.filter(({ name }) => name !== 'Header');
  const [content, ...others] = body?.children ?? [];
  if (body?.name !== 'Body' || !content || bodies.length + others.length > 0) return undefined;
  return { content, text: body.text.trim() };
}

/** The fields of a `fault` record. A server that lacks SOAP 1.2 says so in the form of 1.1. */
export function faultFields(fault: Element): Record<string, string> {
  const text = (...paths: string[]): string =>
    paths.map((path) => flatten(find(fault, path))).find(Boolean) ?? '';
  return {
    code: text('Code/Value', 'faultcode').replace(/^[\w.-]+:/, ''),
    subcode: text('Code/Subcode/Value'),
    reason: text('Reason/Text', 'faultstring'),
    detail: text('Detail', 'detail'),
  };
}

/** Names a fault without its text, which may echo the request. */
export function describeFault(code: string): string {
  return `the service answered with a SOAP fault${FAULT_CODES.includes(code) ? ` (${code})` : ''}`;
}

/** An element's text on one line, with its children as `name: text`. */
function flatten(element: Element | undefined): string {
  if (!element) return '';
  const own = element.text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  const children = element.children.map((child) => `${child.name}: ${flatten(child)}`);
  return [own, ...children].filter(Boolean).join('; ');
}
