import { randomInt } from 'node:crypto';
import { AuditedSite, type TransportType } from '../support/audited-site.js';
import { killAtEachStep, killAtRandom } from './kills.js';

export const HOURS = 3_600_000;
export const setting = (name: string, usual: number) =>
  Number(process.env[`SOAK_${name}`] ?? usual);
export const since = (start: number) => `${Math.round((Date.now() - start) / 1000)} s`;

/** One transport's half of `npm run soak`. Each half has a file, so that they run side by side. */
export function soak(type: TransportType) {
  const open = () => AuditedSite.open(type, { outputs: ['raw', 'ndjson'] });
  const report = (line: string) => process.stdout.write(`soak over ${type}: ${line}\n`);

  test(
    'kills at random moments lose, double and leave nothing',
    async () => {
      const [start, seed, site] = [Date.now(), setting('SEED', randomInt(2 ** 31)), await open()];
      const [kills, batches] = [setting('KILLS', 500) / 2, setting('BATCHES', 10_000) / 2];
      report(`seed ${seed}`);
      const { killed, replayed } = await killAtRandom(site, { kills, batches, seed });
      report(
        `${killed} random kills over ${site.fed} batches in ${since(start)}: none lost or doubled, ` +
          `${replayed} set aside and replayed`,
      );
    },
    6 * HOURS,
  );

  test(
    'a kill after any step from the first start on loses, doubles and leaves nothing',
    async () => {
      const start = Date.now();
      let site: AuditedSite | undefined;
      const steps = await killAtEachStep(async () => {
        await site?.close();
        site = await open();
        site.receive('PR');
        site.send();
        site.send({ claimed: 0 });
        return site;
      });
      report(`a kill after each of ${steps.length} steps in ${since(start)}: none lost or doubled`);
    },
    6 * HOURS,
  );
}
