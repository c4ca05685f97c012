import fc from 'fast-check';
import { scenarios } from './actions.js';
import type { SetUp } from './faulty-site.js';
import { type Counts, play } from './scenario.js';

/** The longest list of actions. Long ones spend less of their time on setting up and winding up. */
const ACTIONS = 150;

export const newCounts = (): Counts => ({
  kills: 0,
  batches: 0,
  changes: 0,
  commands: 0,
  faults: 0,
});

/** Plays the scenario of one seed. If it fails, it is shortened for at most `shrinkMs`. */
export async function checkSeed(seed: number, counts: Counts, setUp: () => SetUp, shrinkMs = 0) {
  let shrinkUntil = Infinity;
  const property = fc.asyncProperty(scenarios(ACTIONS), async (actions) => {
    if (Date.now() >= shrinkUntil) return;
    await play(actions, counts, setUp()).catch((error) => {
      shrinkUntil = Math.min(shrinkUntil, Date.now() + shrinkMs);
      throw error;
    });
  });
  const result = await fc.check(property, { seed, numRuns: 1, unbiased: true });
  if (!result.failed) return;
  const lines = [
    `seed ${seed}: ${(result.errorInstance as Error).message}`,
    'after these actions:',
    ...result.counterexample[0].map((action) => `  ${JSON.stringify(action)}`),
    `To repeat it and shorten the list: SOAK_SEED=${seed} SOAK_KILLS=1 npm run soak -- mix.soak`,
    'A seed repeats the actions, but not the order in which jobs that run side by side take their steps.',
  ];
  throw new Error(lines.join('\n'), { cause: result.errorInstance });
}
