import path from 'node:path';

const CLASS_LENGTH = 8;

/** The words of a file's name that have the shape of a message class, in capitals. */
export function classWords(fileName: string): string[] {
  return wordsOf(fileName).filter((word) => word.length === CLASS_LENGTH && /^[A-Z]/.test(word));
}

/** The known classes in a file's name: those that stand as words, or else those inside a word. */
export function knownClassesIn(fileName: string, isKnown: (name: string) => boolean): string[] {
  const whole = classWords(fileName).filter(isKnown);
  if (whole.length > 0) return whole;
  const inner = wordsOf(fileName).flatMap((word) =>
    Array.from({ length: word.length - CLASS_LENGTH + 1 }, (_, at) =>
      word.slice(at, at + CLASS_LENGTH),
    ),
  );
  return [...new Set(inner)].filter(isKnown);
}

function wordsOf(fileName: string): string[] {
  return [
    ...new Set(
      path
        .basename(fileName)
        .toUpperCase()
        .split(/[^A-Z0-9]+/),
    ),
  ];
}
