import type { Match, RecordType } from './layout.js';

/** The type that a reader gives a record: by `match`, then by `position` alone, then by default. */
export function recognise(
  types: readonly RecordType[],
  holds: (match: Match) => boolean,
  place: { readonly first: boolean; readonly last: boolean },
): RecordType | undefined {
  const inPlace = ({ position }: RecordType): boolean => position === undefined || place[position];
  return (
    types.find((type) => type.match.length > 0 && inPlace(type) && type.match.every(holds)) ??
    types.find((type) => type.match.length === 0 && type.position && inPlace(type)) ??
    types.find((type) => type.match.length === 0 && !type.position)
  );
}
