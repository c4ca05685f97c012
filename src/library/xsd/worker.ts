import { parentPort } from 'node:worker_threads';
import type * as Libxml from 'libxml2-wasm' with { 'resolution-mode': 'import' };
import { FINDINGS_KEPT, type Finding } from '../../layout/findings.js';
import { asBuffer } from '../../text/chunks.js';
import { elementLines } from './element-lines.js';
import { explain } from './explain.js';

// libxml2 runs as WebAssembly. It is given no way to open a file or a connection, and so can fetch nothing.

export interface Request {
  readonly schema: Uint8Array;
  /** Without one, only the schema is checked. */
  readonly document?: Uint8Array;
}

export type Answer =
  | { readonly kind: 'bad schema'; readonly reason: string }
  | { readonly kind: 'not XML' | 'checked'; readonly errors: number; readonly findings: Finding[] };

type Library = typeof Libxml;

/** Only a declaration that is not in UTF-16 can be read like this. */
const CLAIMS_UTF16 = /^(?:\xef\xbb\xbf)?<\?xml[^>]*utf-16/i;

let pathsLeft = 0;

const loading = load();

parentPort!.on('message', (request: Request) => {
  // A failure is left unhandled: it ends the thread, whose memory can no longer be trusted.
  void loading.then((library) => {
    pathsLeft = FINDINGS_KEPT;
    parentPort!.postMessage(answer(library, request));
  });
});

/**
 * The library works out the path of each fault by counting the elements before it, which takes
 * minutes where every student has the same fault. So it is shown only the elements whose findings are kept.
 */
async function load(): Promise<Library> {
  const { XmlErrorStruct } = await import('libxml2-wasm/lib/libxml2.mjs');
  const nodeOf = XmlErrorStruct.node.bind(XmlErrorStruct);
  XmlErrorStruct.node = (fault) => (pathsLeft-- > 0 ? nodeOf(fault) : 0);
  return import('libxml2-wasm');
}

function answer(library: Library, { schema, document }: Request): Answer {
  let source: Libxml.XmlDocument | undefined;
  let validator: Libxml.XsdValidator | undefined;
  try {
    try {
      source = parse(library, schema);
      if (source.get('/*/*[@schemaLocation]'))
        return {
          kind: 'bad schema',
          reason: 'it imports or includes another file, and saigd fetches none',
        };
      validator = library.XsdValidator.fromDoc(source);
    } catch (error) {
      return { kind: 'bad schema', reason: whyNoSchema(source, faultsOf(library, error)) };
    }
    return document ? check(library, source, validator, asBuffer(document)) : verdict([]);
  } finally {
    validator?.dispose();
    source?.dispose();
  }
}

/** What was named as the schema may be a document, so only a real schema's faults are quoted. */
function whyNoSchema(
  source: Libxml.XmlDocument | undefined,
  [first]: Libxml.ErrorDetail[],
): string {
  if (!source) return `it is not well-formed XML, at line ${first?.line ?? 1}`;
  if (source.root.name !== 'schema') return 'it is XML, but not an XML Schema (XSD)';
  return `line ${first?.line}: ${first?.message.trim().replace(/\{[^}]*\}/g, '')}`;
}

function check(
  library: Library,
  source: Libxml.XmlDocument,
  validator: Libxml.XsdValidator,
  text: Buffer,
): Answer {
  const { bytes, linesBefore } = trimmed(text);
  let document: Libxml.XmlDocument | undefined;
  try {
    document = parse(library, bytes);
    if (document.dtd)
      return verdict([
        {
          severity: 'error',
          message: 'a document with a DOCTYPE cannot be checked against a schema; remove it',
        },
      ]);
    validator.validate(document);
    return verdict([]);
  } catch (error) {
    const faults = faultsOf(library, error);
    if (document) return againstSchema(source, text, faults, linesBefore);
    const { line = 1, col = 1, message = '' } = faults.find(({ level }) => level > 1) ?? {};
    const cause =
      /encoding/i.test(message.split(/[:'"]/, 1)[0]!) ||
      CLAIMS_UTF16.test(bytes.toString('latin1', 0, 100))
        ? 'its characters are not in the encoding that it declares, or in UTF-8 if it declares none'
        : 'not well-formed XML';
    const finding: Finding = {
      severity: 'error',
      line: line + linesBefore,
      message: `${cause}, at column ${col}`,
    };
    return { ...verdict([finding]), kind: 'not XML' };
  } finally {
    document?.dispose();
  }
}

function againstSchema(
  source: Libxml.XmlDocument,
  text: Buffer,
  all: Libxml.ErrorDetail[],
  linesBefore: number,
): Answer {
  const values = source.find('//@*').map(({ content }) => content);
  const words = new Set(values.flatMap((value) => [value, value.replace(/^\w+:/, '')]));
  const namespace = source.root.attr('targetNamespace')?.value;
  const faults = all.slice(0, FINDINGS_KEPT);
  const lines = elementLines(
    text,
    faults.map(({ xpath = '' }) => xpath),
  );
  const findings = faults.map(({ line, message }, index): Finding => ({
    severity: 'error',
    line: lines[index] ?? line + linesBefore,
    ...explain(message, words, namespace),
  }));
  return { kind: 'checked', errors: all.length, findings };
}

function parse({ XmlDocument, ParseOption }: Library, bytes: Uint8Array): Libxml.XmlDocument {
  const { XML_PARSE_NO_XXE, XML_PARSE_NONET, XML_PARSE_BIG_LINES, XML_PARSE_COMPACT } = ParseOption;
  const option = XML_PARSE_NO_XXE | XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_COMPACT;
  return XmlDocument.fromBuffer(bytes, { option });
}

/** Leaves out what the layouts pass over too: blank lines before the declaration, and a closing Ctrl-Z. */
function trimmed(text: Buffer): { bytes: Buffer; linesBefore: number } {
  const blanks = /^(?:\xef\xbb\xbf)?\s+/.exec(text.toString('latin1', 0, 4096))?.[0] ?? '';
  // eslint-disable-next-line no-control-regex
  const mark = /\x1a[\x1a\r\n ]*$/.exec(text.subarray(-64).toString('latin1'))?.[0] ?? '';
  const bytes = text.subarray(blanks.length, text.length - mark.length);
  return { bytes, linesBefore: blanks.split('\n').length - 1 };
}

function faultsOf({ XmlLibError }: Library, error: unknown): Libxml.ErrorDetail[] {
  if (error instanceof XmlLibError && error.details.length > 0) return error.details;
  throw new Error('libxml2 failed and gave no cause');
}

function verdict(findings: Finding[]): Extract<Answer, { errors: number }> {
  return { kind: 'checked', errors: findings.length, findings };
}
