import { isUtf8 } from 'node:buffer';
import { fromWindows1252 } from '../../layout/decode/image.js';

/** What Unicode does not take apart into a plain letter and an accent. */
const PLAIN: Readonly<Record<string, string>> = {
  æ: 'ae',
  œ: 'oe',
  ß: 'ss',
  þ: 'th',
  ø: 'o',
  đ: 'd',
  ð: 'd',
  ł: 'l',
  ı: 'i',
  '‘': "'",
  '’': "'",
  ʻ: "'",
  ʼ: "'",
  '‐': '-',
  '–': '-',
  '—': '-',
  '−': '-',
};
const ENTITIES: Readonly<Record<string, string>> = {
  amp: '&',
  apos: "'",
  quot: '"',
  lt: '<',
  gt: '>',
};
const NOT_PLAIN = /[\x80-\xff]+|&(?:(amp|apos|quot|lt|gt)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g;

/** Text in small letters, without accents or invisible characters. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\p{M}\p{Cf}]/gu, '')
    .replace(/[^ -~]/g, (character) => PLAIN[character] ?? character);
}

/** Folds all but ASCII, and XML's references. The lines stay as they are. */
export function foldBytes(bytes: Buffer): string {
  return bytes.toString('latin1').replace(NOT_PLAIN, (run, name?: string, number?: string) => {
    if (name) return ENTITIES[name]!;
    if (!number) return fold(decodeEither(Buffer.from(run, 'latin1')));
    return fold(String.fromCodePoint(Number(`0${number}`))).replace(/[\r\n]/, ' ');
  });
}

/** As UTF-8 where that can be, and otherwise as Windows-1252. */
export function decodeEither(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  return Array.from(bytes, (byte) => String.fromCharCode(fromWindows1252(byte))).join('');
}
