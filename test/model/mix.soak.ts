import { randomInt } from 'node:crypto';
import { availableParallelism } from 'node:os';
import { useDatabase } from '../ledger/database.js';
import { HOURS, setting, since } from '../crash/soak.js';
import { checkSeed, newCounts } from './check.js';

const SHRINK_MS = 300_000;
/** Fewer kills than this are not worth a second site. */
const KILLS_A_SITE = 25;

const database = process.env.SOAK_LEDGER === 'postgres' ? useDatabase() : undefined;
const report = (line: string) => process.stdout.write(`soak of the model: ${line}\n`);

test(
  'kills, faults, changes of settings and commands keep every promise',
  async () => {
    const [start, counts, kills] = [Date.now(), newCounts(), setting('KILLS', 500)];
    const first = setting('SEED', randomInt(2 ** 30));
    const setUp = () => ({
      ledger: database?.newLedger({ takeoverSeconds: 3 }) ?? ({ type: 'sqlite' } as const),
    });
    report(`seed ${first}`);

    const failures: unknown[] = [];
    let seed = first;
    const playSeeds = async () => {
      while (counts.kills < kills && failures.length === 0)
        await checkSeed(seed++, counts, setUp, SHRINK_MS).catch((error) => failures.push(error));
    };
    // A daemon spends a part of its time waiting, so there are more sites than cores.
    const sites = Math.min(availableParallelism() + 1, Math.ceil(kills / KILLS_A_SITE));
    await Promise.all(Array.from({ length: sites }, playSeeds));
    if (failures.length > 0) throw failures[0];

    report(
      `${counts.kills} kills, ${counts.faults} faults, ${counts.changes} changes of settings and ` +
        `${counts.commands} commands over ${counts.batches} batches at ${seed - first} sites in ` +
        `${since(start)}: every promise kept`,
    );
  },
  6 * HOURS,
);
