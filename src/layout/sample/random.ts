import type { Random } from '../format.js';

/** A xorshift generator. The same seed gives the same numbers on every machine. */
export function seededRandom(seed: number | string): Random {
  // FNV-1a spreads near seeds apart. The state must never be zero.
  let state = 0x811c9dc5;
  for (const character of String(seed))
    state = Math.imul(state ^ character.charCodeAt(0), 0x01000193);
  state ||= 1;

  const integer = (min: number, max: number): number => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return min + Math.floor(((Math.imul(state, 0x2545f491) >>> 0) / 2 ** 32) * (max - min + 1));
  };
  return {
    integer,
    pick: <T>(choices: readonly T[]) => choices[integer(0, choices.length - 1)] as T,
  };
}
