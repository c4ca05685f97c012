import { checkSeed, newCounts } from './check.js';

/** Its scenario has about a hundred actions, of nearly every kind. */
const SEED = 2880;

test('kills, faults, changes of settings and commands keep every promise', async () => {
  const counts = newCounts();
  await checkSeed(SEED, counts, () => ({ ledger: { type: 'sqlite' } }));
  expect(Object.values(counts)).not.toContain(0);
}, 900_000);
