const SSN_SHAPE = /(?<!\d|\bline )(\d{9}|\d{3}-\d\d-\d{4})(?!\d|\.\d\d(?!\d))/g;

/**
 * Hides whatever has the shape of an SSN. Messages quote no record, but they do quote file names
 * and batch ids, which the other side chooses.
 */
export function maskIdentifiers(text: string): string {
  return text.replace(SSN_SHAPE, '#########');
}

/** Spells out control characters, so that foreign text cannot steer a terminal or forge a line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\u2028\u2029]/gu, (character) => {
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}
