import { printable } from '../../system/mask.js';

/** Only `markup` makes one, so text cannot reach the page unescaped. */
class Markup {
  constructor(readonly source: string) {}
}

export type { Markup };

/** `false`, `null` and `undefined` leave nothing. */
export type Content = Markup | string | number | false | null | undefined | readonly Content[];

/** Escapes each value, for an element's text or a quoted attribute. */
export function markup(pieces: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(pieces.reduce((all, piece, at) => all + sourceOf(values[at - 1]) + piece));
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === null || content === undefined) return '';
  if (typeof content === 'object') return content.map(sourceOf).join('');
  return printable(String(content)).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}
