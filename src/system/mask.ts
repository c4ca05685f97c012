const SSN_SHAPE = /(?<!\d)(?:\d{9}|\d{3}([-_. ])\d\d\1\d{4})(?!\d)/g;
const HIDDEN = '#########';

/** What a message may hold of saigd's own making. No sender can put a slash in a file's name. */
const OUR_OWN = new RegExp(
  `(${[
    /(?<=^|[\s'"])\/[^\s'"]*\/(?:[0-9a-f]{64}\b|[0-9a-f]{32}\.part\b|\.saigd-[0-9a-f]{12}-)?/, // A folder, and a name that we gave.
    /\b[0-9a-f]{64}\b/, // A hash.
    /\bline \d+(?=[,:]|$)/,
    /(?<= )-?\d+\.\d\d(?=[,;]? |$)/, // An amount.
  ]
    .map(({ source }) => source)
    .join('|')})`,
);

/** Hides whatever has the shape of an SSN in a name or an envelope's field, which the other side chose. */
export function maskForeign(text: string): string {
  return text.replace(SSN_SHAPE, HIDDEN);
}

/** The same for a whole message, which quotes no record but may quote such text. */
export function maskIdentifiers(text: string): string {
  const pieces = text.split(OUR_OWN);
  return pieces.map((piece, index) => (index % 2 === 0 ? maskForeign(piece) : piece)).join('');
}

/** Spells out control characters, so that foreign text cannot steer a terminal or forge a line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}
