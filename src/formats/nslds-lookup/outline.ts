// What can be told of a message without parsing it: what kind it is, and where it ends.

const NAMESPACE_PREFIX = String.raw`(?:[\w.-]{1,64}:)?`;
/** Spaces, an XML declaration and comments. */
const GAP = String.raw`(?:\s|<\?[^>]*>|<!--(?:[^-]|-(?!->))*-->)*`;
const START = String.raw`^${GAP}(?:IA\d{4}PS${GAP})?`;

/** The start of an opening tag with one of these names. */
function opening(names: string): string {
  return String.raw`<${NAMESPACE_PREFIX}(?:${names})(?=[\s/>])`;
}

const CONTENT = `(?:${opening('BORROWERREQUEST')}|${opening('XML')}[^<>]*>${GAP}${opening('NSLDS')})`;
const BARE = new RegExp(START + CONTENT);
const BARE_END = new RegExp(String.raw`</${NAMESPACE_PREFIX}(?:XML|BORROWERREQUEST)\s*>`);
const ENVELOPE = new RegExp(START + opening('Envelope'));
const BODY = new RegExp(`${opening('Body')}[^<>]*>`);
const FAULT = new RegExp(`^${GAP}${opening('Fault')}`);
const NOTHING = new RegExp(`^${GAP}$`);
const ENVELOPE_TAGS = new RegExp(
  String.raw`<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<(/?)${NAMESPACE_PREFIX}Envelope(?:\s[^<>]*)?>`,
  'gs',
);

/** The text from the start of the first message's content, past any SOAP envelope and header. */
export function contentOf(head: string): string {
  const body = ENVELOPE.test(head) ? BODY.exec(head) : null;
  return body ? head.slice(body.index + body[0].length) : head;
}

export function isFault(head: string): boolean {
  return ENVELOPE.test(head) && FAULT.test(contentOf(head));
}

export function isLookupMessage(head: string): boolean {
  return BARE.test(contentOf(head)) || isFault(head);
}

export function hasElement(text: string, names: readonly string[]): boolean {
  return new RegExp(opening(names.join('|'))).test(text);
}

export function holdsNoMessage(text: string): boolean {
  return NOTHING.test(text);
}

/** The length of the first message, or 0 if it has not ended. */
export function messageLength(text: string): number {
  if (!ENVELOPE.test(text)) {
    const end = BARE_END.exec(text);
    return end ? end.index + end[0].length : 0;
  }
  // A fault may quote the request's whole envelope.
  let depth = 0;
  for (const { 0: tag, 1: slash, index } of text.matchAll(ENVELOPE_TAGS)) {
    if (slash === undefined || tag.endsWith('/>')) continue;
    depth += slash ? -1 : 1;
    if (depth === 0) return index + tag.length;
  }
  return 0;
}
