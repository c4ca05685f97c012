import { isUtf8 } from 'node:buffer';
import type { YAMLError } from 'yaml';

/** A YAML file's text, however an editor saved it. */
export function textOf(bytes: Buffer): string {
  return (
    decode(bytes)
      .replace(/^\uFEFF+/, '')
      .replace(/\r\n?/g, '\n')
      // eslint-disable-next-line no-control-regex -- DOS editors close a file with Ctrl-Z.
      .replace(/\x1A\s*$/, '')
      .replaceAll('\u00A0', ' ') // Text pasted from a web page is indented with these.
  );
}

function decode(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0))
    return decodeAs('utf16-le', bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second))
    return decodeAs('utf16-be', bytes);
  if (isUtf8(bytes)) return bytes.toString();
  // Line by line, because one comment pasted from Windows must not garble a UTF-8 path.
  const lines = bytes
    .toString('latin1')
    .split('\n')
    .map((line) => Buffer.from(line, 'latin1'));
  return lines
    .map((line) => (isUtf8(line) ? line.toString() : decodeAs('windows-1252', line)))
    .join('\n');
}

function decodeAs(encoding: string, bytes: Buffer): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Rarely needed, slow to load.
  return (require('iconv-lite') as typeof import('iconv-lite')).decode(bytes, encoding);
}

/** The parser's complaint, with the likely fix. */
export function explainSyntaxError(error: YAMLError): string {
  switch (error.code) {
    case 'DUPLICATE_KEY':
      return 'this key appears twice; keep one';
    case 'TAB_AS_INDENT':
      return 'a tab indents this line; use spaces';
    case 'BAD_DQ_ESCAPE':
      return 'a backslash in double quotes starts an escape; use single quotes';
    case 'MULTIPLE_DOCS':
      return 'a second YAML document starts here; remove the ---';
    case 'UNEXPECTED_TOKEN':
    case 'BAD_ALIAS':
      return 'unexpected text; check the indentation, and quote a value that starts with * or another sign';
    default:
      return `${error.message}; check the indentation and the quotes`;
  }
}
