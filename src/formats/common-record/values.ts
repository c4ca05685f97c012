import type { Field } from '../../layout/layout.js';

const SIMPLE_NUMBER = /^\d+(?:\.\d\d?)?$/;
const NUMBER = /^(?:\+|(-))?(?=\.?\d)(\d*)(?:\.(\d*?)0*)?$/;
const ZONE = /(?:Z|[+-]\d\d:\d\d)$/;

/** What turns XML Schema's spellings of a field's value into the one that the decoder reads. */
export function plainForm({ type, scale, length, codes, mask }: Field): (text: string) => string {
  if (type === 'decimal' && scale >= 2)
    return (text) => (SIMPLE_NUMBER.test(text) ? text : plainNumber(text));
  if (type === 'decimal') return plainNumber;
  // A year is an integer here, and may have a time zone as a date may.
  if (type === 'integer')
    return (text) => (/^\d+$/.test(text) ? text : plainNumber(text.replace(ZONE, '')));
  if (type === 'date') return (text) => (text.length > mask.length ? text.replace(ZONE, '') : text);
  if (type === 'digits' && length === 9) return plainSsn;
  if (codes?.includes('true'))
    return (text) => (text === '1' ? 'true' : text === '0' ? 'false' : text);
  return (text) => text;
}

/** Anything else is made plainly unreadable: the decoder would take `12A` for a mainframe's 121. */
function plainNumber(text: string): string {
  const match = text.length <= 100 && NUMBER.exec(text);
  if (!match) return '?';
  const [, minus = '', whole, fraction] = match;
  return `${minus}${whole || '0'}${fraction ? `.${fraction}` : ''}`;
}

/** The schema allows hyphens, and the loss of one or two leading zeros. */
function plainSsn(text: string): string {
  if (text.length === 9) return text;
  return /^\d{7,8}$/.test(text) ? text.padStart(9, '0') : text.replace(/^(\d{3})-(\d\d)-/, '$1$2');
}
