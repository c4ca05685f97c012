import type { ConvertedEncoding } from './encodings.js';

/** How much of a file's start is looked at. It reaches past an opening blank ISIR record. */
export const DETECTION_BYTES = 16 * 1024;

/** How files that are no text start, as Latin-1. */
const SIGNATURES: readonly (readonly [start: string, name: string])[] = [
  ['PK\x03\x04', 'a zip archive or an Excel workbook'],
  ['PK\x05\x06', 'an empty zip archive'],
  ['%PDF-', 'a PDF document'],
  ['\xd0\xcf\x11\xe0', 'an old Excel or Word document'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['\x1f\x8b', 'gzip inside gzip'],
  ['BZh91AY', 'bzip2 data'],
  ['\xfd7zXZ', 'xz data'],
  ['\x28\xb5\x2f\xfd', 'Zstandard data'],
  ['7z\xbc\xaf', 'a 7-Zip archive'],
  ['-----BEGIN PGP MESSAGE', 'a PGP-encrypted message'],
  ['age-encryption.org/v1\n', 'an age-encrypted file'],
  ['\xff\xfe\0\0', 'UTF-32 text'],
  ['\0\0\xfe\xff', 'UTF-32 text'],
];
/** A packet's tag, length and version: a key sealed for a recipient, or with a passphrase. */
const PGP_PACKET =
  // eslint-disable-next-line no-control-regex
  /^(?:(?:\x84.|\x85..|\xc1[\0-\xbf]|\xc1[\xc0-\xdf].)[\x03\x06]|[\x8c\xc3][\x04-\x7f][\x04-\x06])/s;
const TAR_SIGNATURE_AT = 257;

export function startsAsGzip(head: Buffer): boolean {
  return head[0] === 0x1f && head[1] === 0x8b;
}

/** A file's character set, by its first bytes, unless it is ASCII or an extension of it. */
export function detectEncoding(head: Buffer): ConvertedEncoding | undefined {
  const start = head.toString('latin1');
  if (signatureOf(start) !== undefined) return undefined;
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';
  if (start.startsWith('\xd6\x5c\xd5')) return 'ebcdic'; // O*N
  if (share(start, /[ -~]\0/g) > 0.8) return firstPairIsLow(start) ? 'utf-16le' : 'utf-16be';

  // EBCDIC's space, letters and digits. ASCII's space and digits are control codes there.
  const text = start.replace(/[\0\xff]/g, '');
  const ebcdic = /[@\x81-\x89\x91-\x99\xa2-\xa9\xc1-\xc9\xd1-\xd9\xe2-\xe9\xf0-\xf9]/g;
  return share(text, ebcdic) > 0.5 && share(text, /[ 0-9]/g) < 0.01 ? 'ebcdic' : undefined;
}

/** What a file that starts with `head` looks like, unless it is text. */
export function detectBinary(head: Buffer): string | undefined {
  const start = head.toString('latin1');
  const known = signatureOf(start);
  if (known !== undefined || start.startsWith('O*N')) return known;
  // Left out: line ends and Ctrl-Z, and the codes that X12 takes as delimiters.
  // eslint-disable-next-line no-control-regex
  const controls = share(start, /[\x01-\x06\x08\x0e-\x14\x16-\x19\x1b]/g);
  return controls > 0.02 || share(start, /[\0\xff]/g) > 0.95 ? 'binary data' : undefined;
}

function signatureOf(start: string): string | undefined {
  if (start.startsWith('ustar', TAR_SIGNATURE_AT)) return 'a tar archive';
  if (PGP_PACKET.test(start)) return 'a PGP-encrypted message';
  return SIGNATURES.find(([signature]) => start.startsWith(signature))?.[1];
}

function firstPairIsLow(start: string): boolean {
  return start.search(/[ -~]\0/) % 2 === 0;
}

/** The part of `text`, from 0 to 1, that a global pattern covers. */
function share(text: string, pattern: RegExp): number {
  return text === '' ? 0 : 1 - text.replace(pattern, '').length / text.length;
}
