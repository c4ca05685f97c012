import { distance } from 'fastest-levenshtein';

/** `; did you mean x?` where one choice is close to what was typed, else nothing. */
export function didYouMean(typed: string, choices: Iterable<string>): string {
  const simplify = (word: string): string => word.toLowerCase().replace(/[-_ ]/g, '');
  const wanted = simplify(typed.slice(0, 100));
  const ranked = [...choices]
    .map((choice) => ({ choice, edits: distance(wanted, simplify(choice)) }))
    .sort((a, b) => a.edits - b.edits);
  const near =
    ranked.find(({ edits }) => edits <= Math.max(2, wanted.length / 4)) ??
    ranked.find(({ choice }) => wanted.length >= 4 && simplify(choice).startsWith(wanted));
  return near ? `; did you mean ${near.choice}?` : '';
}
