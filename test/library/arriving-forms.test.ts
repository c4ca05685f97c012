import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { scanFile } from '../../src/envelope/scan.js';
import { decode, validate } from '../../src/index.js';
import { payloadEncoding } from '../../src/text/encodings.js';
import { plainFile } from '../../src/text/read-file.js';
import { readText } from '../../src/text/read-text.js';
import { bytes, ebcdic, inChunks } from '../envelope/files.js';
import { scratch } from '../support/scratch.js';
import { HEADER, LINES, RECORDS, TRAILER, layoutDir, toArray } from './refunds.js';

const options = { layout: 'refunds', layoutDirs: [layoutDir()] };

const join = (lines, end = '\n') => lines.join(end) + end;
const utf16 = (text) => Buffer.from(text, 'utf16le');
const named = (name, lines) => lines.map((line) => line.replace('SAMPLE', name));
const sortKeys = (lines) =>
  lines.map((line) => line.replace(/^H000/, 'H\0\0\0').replace(/^T999/, 'T\xff\xff\xff'));

type Form = [name: string, write: (lines: string[]) => string | Buffer, firstName?: string];

const FORMS: Form[] = [
  ['LF', (lines) => join(lines)],
  ['CRLF', (lines) => join(lines, '\r\n')],
  ['lone CR', (lines) => join(lines, '\r')],
  ['a last line with no end', (lines) => lines.join('\n')],
  ['no line ends', (lines) => lines.join('')],
  ['no line ends but a last one', (lines) => `${lines.join('')}\r\n`],
  ['blank rows', (lines) => `\n${join(lines, '\n\n   \n')}`],
  ['a closing Ctrl-Z', (lines) => `${join(lines, '\r\n')}\x1a`],
  ['a closing Ctrl-Z on the last line', (lines) => `${lines.join('\r\n')}\x1a`],
  ['trailing spaces trimmed', (lines) => join(lines.map((line) => line.trimEnd()))],
  ['trailing spaces added', (lines) => join(lines.map((line) => line.padEnd(300)))],
  ['a byte-order mark', (lines) => Buffer.from(`\ufeff${join(lines)}`)],
  ['0x00 and 0xFF sort keys', (lines) => join(sortKeys(lines))],
  ['gzip', (lines) => gzipSync(join(lines))],
  ['Windows-1252', (lines) => join(named('PE\xd1A\x92S', lines)), 'PEÑA’S'],
  ['UTF-8 padded by bytes', (lines) => Buffer.from(join(named('PEÑA ', lines))), 'PEÑA'],
  ['UTF-8 padded by characters', (lines) => Buffer.from(join(named('PEÑA  ', lines))), 'PEÑA'],
  ['UTF-16', (lines) => utf16(`\ufeff${join(named('PEÑA  ', lines), '\r\n')}`), 'PEÑA'],
  ['UTF-16 with no mark', (lines) => utf16(join(lines))],
  ['big-endian UTF-16', (lines) => utf16(`\ufeff${join(lines)}`).swap16()],
  ['EBCDIC', (lines) => ebcdic(join(named('PEÑA  ', lines))), 'PEÑA'],
  ['UTF-16 with sort keys', (lines) => utf16(`\ufeff${join(sortKeys(lines))}`)],
  ['EBCDIC with sort keys and no line ends', (lines) => ebcdic(sortKeys(lines).join(''))],
  ['EBCDIC in gzip', (lines) => gzipSync(ebcdic(join(lines)))],
];

/** Blank rows move the line numbers, and nothing else. */
async function recordsOf(source, more = {}) {
  const records = await toArray(decode(source, { ...options, ...more }));
  return records.map((record) => ({ ...record, _line: undefined }));
}

describe.each([
  ['without an envelope', LINES],
  ['in an envelope', [HEADER, ...LINES, TRAILER]],
])('a file %s', (_, lines) => {
  test.each(FORMS.map(([name, write, first = 'SAMPLE']) => [name, write, first] as const))(
    'gives the same records with %s',
    async (_, write, name) => {
      const file = bytes(write(lines));
      const expected = RECORDS.with(1, { ...RECORDS[1], name });
      expect(await recordsOf(inChunks(file, 13))).toEqual(expected);

      // The daemon's way: a scan as the file arrives, then the payload from the archive.
      const archived = path.join(scratch(), 'file');
      writeFileSync(archived, file);
      const { form, extents } = await scanFile(inChunks(file));
      expect(extents).toMatchObject([{ fault: undefined }]);
      const payload = readText(plainFile(archived), form, extents[0]);
      expect(await recordsOf(payload, { encoding: payloadEncoding(form) })).toEqual(expected);
    },
  );

  test.each([
    ['cut short', (text) => text.slice(0, text.indexOf('T999'))],
    ['with a shifted record', (text) => text.replace('DSAMPLE ', 'DSAMPLE')],
    ['with an impossible date', (text) => text.replace('20260301', '20260230')],
    ['with a wrong total', (text) => text.replace('0012300', '0012301')],
  ])('is not good %s', async (_, spoil) => {
    expect((await validate(spoil(join(lines)), options)).ok).toBe(false);
  });
});
