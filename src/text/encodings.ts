/** Character sets that are converted before anything else reads the file. */
const CONVERTED_ENCODINGS = ['utf-16le', 'utf-16be', 'ebcdic'] as const;
export type ConvertedEncoding = (typeof CONVERTED_ENCODINGS)[number];

/** The values of the `encoding` setting. The decoder itself reads those that are not converted. */
export const FILE_ENCODINGS = [
  'auto',
  'windows-1252',
  'utf-8-bytes',
  'utf-8-characters',
  ...CONVERTED_ENCODINGS,
] as const;
export type FileEncoding = (typeof FILE_ENCODINGS)[number];

/**
 * The compression and character set of a file. The ledger keeps this with offsets into the text,
 * so no byte of the text that a form gives may ever move.
 */
export type FileForm = 'plain' | 'gzip' | ConvertedEncoding | `gzip+${ConvertedEncoding}`;

export function fileForm(gzip: boolean, converted: ConvertedEncoding | undefined): FileForm {
  if (converted === undefined) return gzip ? 'gzip' : 'plain';
  return gzip ? `gzip+${converted}` : converted;
}

export function isGzip(form: FileForm): boolean {
  return form.startsWith('gzip');
}

/** The converted character set that a form or a setting names. */
export function convertedEncoding(name: FileForm | FileEncoding): ConvertedEncoding | undefined {
  return CONVERTED_ENCODINGS.find((encoding) => name.endsWith(encoding));
}

/** How the decoder is to read the text of a file of this form. */
export function payloadEncoding(
  form: FileForm,
  setting: FileEncoding = 'auto',
): Exclude<FileEncoding, ConvertedEncoding> {
  const converted = convertedEncoding(form);
  if (converted === 'ebcdic') return 'windows-1252';
  if (setting === 'utf-8-bytes') return setting;
  if (converted !== undefined) return 'utf-8-characters';
  return setting === 'windows-1252' || setting === 'utf-8-characters' ? setting : 'auto';
}
