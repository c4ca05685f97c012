import type { Finding } from '../layout/findings.js';

/** It does not quote the string, which may be a record after all. */
const HINT =
  "the source looks like a path, but a string is taken as a file's content: " +
  'pass createReadStream(path)';

const LONGEST_PATH = 1024;
/** One line, with none of the punctuation or padding that records have. */
const ONE_NAME = /^(?!.* {2})[^\r\n\t{<"*|,;]+$/;
/** `/data`, `./data`, `../data`, `~/data`, `C:\data` or `\\server`. */
const PATH_START = /^(?:\.{0,2}|~|[a-z]:)[\\/]/i;
/** `rates.dat`, or `IDSA26OP.001` as EDconnect numbers its files. */
const EXTENSION = /\.[a-z][a-z\d]{0,6}$|[a-z]\.\d{3}$/i;

export function looksLikePath(source: unknown): boolean {
  if (typeof source !== 'string' || source.length > LONGEST_PATH) return false;
  return ONE_NAME.test(source) && (PATH_START.test(source) || EXTENSION.test(source));
}

/** Adds the hint to the first error, which is the one that a thrown error's message shows. */
export function withPathHint(findings: readonly Finding[]): Finding[] {
  const first = findings.find(({ severity }) => severity === 'error');
  return findings.map((finding) =>
    finding === first ? { ...finding, message: `${finding.message}; ${HINT}` } : finding,
  );
}

/** For a source that is accepted, so that there is no error to carry the hint. */
export function warnIfPath(source: unknown): void {
  if (looksLikePath(source)) process.emitWarning(HINT, { code: 'SAIGD_PATH_AS_SOURCE' });
}
