import { setTimeout as sleep } from 'node:timers/promises';
import { type AuditedSite, failuresIn } from '../support/audited-site.js';
import type { TestSite } from '../support/site.js';
import { Tripwire } from '../support/tripwire.js';

/** A sync changes nothing that the next process can see, so a kill after one is nothing new. */
const CHANGES = /^(?!sync )/;

/** Runs the real daemon, killed after its nth such step. Resolves to that step, if it came. */
export async function runKilledAt(site: TestSite & { server?: unknown }, at: RegExp, nth: number) {
  const tripwire = new Tripwire([{ at, from: nth, kill: true }], { sftp: !!site.server });
  const daemon = site.start({ env: tripwire.env, args: ['--once'] });
  const end = await daemon.exited;
  expect([failuresIn(daemon.log), daemon.stderr()]).toEqual([[], '']);
  return end === 'SIGKILL' ? tripwire.taken().at(-1) : undefined;
}

/**
 * Kills the daemon after its first step, then with new work after its second, and so on until it
 * gets through. Resolves to the steps after which it died.
 */
export async function killAtEachStep(withWork: () => Promise<AuditedSite>, at = CHANGES) {
  for (const steps: string[] = []; ;) {
    const site = await withWork();
    const step = await runKilledAt(site, at, steps.length + 1);
    try {
      site.outstanding(); // The reader is quicker than the restart.
      await site.recover();
      site.audit();
    } catch (error) {
      throw new Error(`after a kill at: ${step}\n${error.message}`, { cause: error });
    }
    if (step === undefined) return steps;
    steps.push(step);
  }
}

/** A linear congruential generator: numbers from 0 up to 1. */
function seeded(seed: number) {
  let state = seed >>> 0;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

function feed(site: AuditedSite, random: () => number) {
  const [kind, details] = [random(), random() < 0.02 ? 2000 : 1 + Math.floor(random() * 20)];
  if (kind < 0.03) site.send({ details, claimed: 0 });
  else if (kind < 0.2) site.send({ details });
  else site.receive(kind < 0.3 ? 'R' : kind < 0.4 ? 'PRP' : 'P', { details });
}

/**
 * Kills the daemon from outside, a moment after a random line of its log, until it has died
 * `kills` times with work in hand and has been fed `batches`.
 */
export async function killAtRandom(site: AuditedSite, { kills, batches, seed }) {
  const random = seeded(seed);
  let killed = 0;
  while (killed < kills) {
    const due = Math.max(site.fed + 1, (batches * (killed + 1)) / kills);
    while (site.fed < due) feed(site, random);

    // A batch is good for two or three lines, so the kill falls anywhere in the work that waits.
    const [lines, delayMs] = [1 + random() * 2 * site.outstanding(), random() * 10];
    const daemon = site.start({ args: ['--once'] });
    daemon.child.stdout.on('data', () => {
      if (daemon.log.length >= lines) void sleep(delayMs).then(() => daemon.child.kill('SIGKILL'));
    });
    if ((await daemon.exited) === 'SIGKILL' && site.outstanding() > 0) killed++;
    const failures = failuresIn(daemon.log).filter(({ event }) => event !== 'batch.quarantined');
    expect([failures, daemon.stderr()]).toEqual([[], '']);
  }
  const replayed = await site.recover();
  site.audit();
  return { killed, replayed };
}
