import { quotable } from '../../formats/common/xml-parser.js';
import type { Finding } from '../../layout/findings.js';

// libxml2's messages quote the document's values. So none is passed on: each is only recognised,
// and a word that is taken from one is used only if the schema holds that very word.

/** Every attribute value of a schema: its names, limits, patterns and codes. */
export type SchemaWords = ReadonlySet<string>;

const MOST_LISTED = 12;
/** libxml2 names no more elements than this, and does not say that it left some out. */
const MOST_EXPECTED = 10;

const SUBJECT =
  /^Element '(?:\{[^}]*\})?([^\s'{}]+)'(?:, attribute '(?:\{[^}]*\})?([^\s'{}]+)')?: /;

/** The rule of each facet, which its limit completes. */
const FACETS: Readonly<Record<string, (limit: string) => string>> = {
  length: (limit) => `must have ${limit} character(s)`,
  minLength: (limit) => `must have at least ${limit} character(s)`,
  maxLength: (limit) => `must have at most ${limit} character(s)`,
  pattern: (limit) => `must match the pattern ${limit}`,
  minInclusive: (limit) => `must be at least ${limit}`,
  maxInclusive: (limit) => `must be at most ${limit}`,
  minExclusive: (limit) => `must be more than ${limit}`,
  maxExclusive: (limit) => `must be less than ${limit}`,
  totalDigits: (limit) => `must have at most ${limit} digit(s)`,
  fractionDigits: (limit) => `must have at most ${limit} decimal place(s)`,
};

/** How a message starts, and what that means. */
const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^This element is not expected/, 'is not allowed here'],
  [/^Missing child element/, 'ends too soon'],
  [/^The attribute '[^']*' is not allowed/, 'is not allowed here'],
  [/^Character content/, 'must hold no text of its own'],
  [/^Element content is not allowed/, 'must hold no elements'],
  [/^The element is not 'nillable'/, 'must not be nil'],
  [/^Neither character nor element content/, 'is nil, and so must be empty'],
  [/^Duplicate key-sequence/, 'repeats a value that must be unique'],
  [/^The (actual|initial) value/, 'is not the value that the schema fixes'],
];

/** One of libxml2's messages about a document, as an element and a rule. */
export function explain(
  message: string,
  words: SchemaWords,
  namespace: string | undefined,
): Pick<Finding, 'field' | 'message'> {
  const [subject = '', element, attribute] = SUBJECT.exec(message) ?? [];
  const rule = ruleOf(message.slice(subject.length).trimEnd(), words, namespace);
  const shown = (name: string): string => (words.has(name) ? name : quotable(name));
  return {
    field: element && shown(element),
    message: attribute ? `its attribute ${shown(attribute)} ${rule}` : rule,
  };
}

function ruleOf(text: string, words: SchemaWords, namespace: string | undefined): string {
  const lastQuoted = /'([^']*)'\)?\.$/.exec(text)?.[1] ?? '';
  const facet = /^\[facet '(\w+)'\]/.exec(text)?.[1];
  if (facet === 'enumeration') {
    const codes = text.slice(text.lastIndexOf("{'") + 2, -3).split("', '");
    return `must be ${listOf(codes, words) ?? "one of the schema's codes"}`;
  }
  if (facet !== undefined)
    return (words.has(lastQuoted) && FACETS[facet]?.(lastQuoted)) || `breaks the schema's ${facet}`;

  if (text.startsWith("'")) {
    const type = lastQuoted.replace(/^(\{.*\}|xs:)/, '');
    const known =
      type && words.has(type) ? `a valid ${type}` : 'of the type that the schema gives it';
    return text.startsWith("'' is not") ? `is empty, and must be ${known}` : `is not ${known}`;
  }
  if (text.startsWith('No matching global declaration')) {
    const scope = namespace ? `is for the namespace ${namespace}` : 'has no namespace';
    return `is not a root element of the schema, which ${scope}`;
  }
  const missing = /^The attribute '([^']*)' is required/.exec(text)?.[1];
  if (missing && words.has(missing)) return `lacks the attribute ${missing}`;

  const cause = CAUSES.find(([start]) => start.test(text))?.[1] ?? 'does not fit the schema';
  const names = / Expected is (?:one of )?\( (.*) \)\.$/.exec(text)?.[1]?.replace(/\{[^}]*\}/g, '');
  const items = names?.split(', ');
  const expected = items && listOf(items, words);
  if (!expected) return cause;
  return `${cause}; the schema expects ${expected}${items.length >= MOST_EXPECTED ? ', or perhaps another' : ''}`;
}

function listOf(items: readonly string[], words: SchemaWords): string | undefined {
  if (items.length > MOST_LISTED || !items.every((item) => words.has(item))) return undefined;
  return items.length > 1 ? `one of ${items.join(', ')}` : items[0];
}
