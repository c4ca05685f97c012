import { classFromFileName } from '../envelope/file-name.js';
import type { Catalogue } from '../layout/catalogue.js';
import { classWords, knownClassesIn } from '../layout/class-in-name.js';
import { candidateLayouts } from '../layout/detect.js';

export interface ClassClues {
  readonly fileName: string;
  /** Gives the payload's first 64 KB or so. It is called only where the name says nothing. */
  readonly head?: () => Promise<Buffer>;
  /** Whether the caller has a use for a class, as where a route takes it. */
  readonly accepts?: (messageClass: string) => boolean;
  readonly defaultClass?: string;
}

/** Nearly every class ends in IN or OP, for input and output. */
const USUAL_ENDING = /(?:IN|OP)$/;

/** The class of a payload that has no envelope: by its name, else its content, else the default. */
export async function findClass(
  catalogue: Catalogue,
  clues: ClassClues,
): Promise<string | undefined> {
  const { fileName, accepts, defaultClass } = clues;
  const known = knownClassesIn(fileName, (name) => catalogue.entriesForClass(name).length > 0);
  const plain = classFromFileName(fileName);
  const accepted = classWords(fileName).filter((word) => accepts?.(word));
  const usual = [...new Set([...accepted, plain ?? ''])].filter((word) => USUAL_ENDING.test(word));
  // A name with two classes gives none.
  const named = only([known, usual, accepted].find(({ length }) => length > 0) ?? []);
  // Any other plain name, such as `students.txt`, may have a class's shape by chance.
  return named ?? (await classOfContent(catalogue, clues)) ?? defaultClass ?? plain;
}

/** The one class that the payload's layout serves, among those that the caller accepts. */
async function classOfContent(
  catalogue: Catalogue,
  { fileName, head, accepts = () => true }: ClassClues,
): Promise<string | undefined> {
  if (!head) return undefined;
  const layout = only(
    (await candidateLayouts(catalogue, { fileName, head: await head() })).fitting,
  );
  if (!layout) return undefined;
  const { production, test } = layout.classes;
  const classes = [...new Set([...production, ...test])];
  return classes.some((name) => /[*?]/.test(name)) ? undefined : only(classes.filter(accepts));
}

function only<T>(items: readonly T[]): T | undefined {
  return items.length === 1 ? items[0] : undefined;
}
