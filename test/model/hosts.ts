import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { only } from '../support/site.js';
import type { FaultySite } from './faulty-site.js';
import { Life } from './life.js';
import type { Model } from './model.js';

/** The errors that a scenario earns. Any other is saigd's own. */
const EARNED =
  /^(batch\.(rejected|quarantined|refused|uncertain)|send\.rejected|mailbox\.missing) |^(delivery|upload)\.failed .*(tripped|sh exited)/;

/** The site's daemons: one on SQLite, or two on PostgreSQL. At most one of them moves at a time. */
export class Hosts {
  /** The route's deliveries in each version of the settings that a running daemon may know. */
  routes: string[][];
  /** When a daemon last started while no other ran. */
  runningSince = 0;
  private readonly lives = new Map<number, Life>();
  private changedAt = 0;
  /** Hidden files that may have been about to be renamed when saigd died. */
  private readonly inDoubt = new Set<string>();
  /** Hidden files in an outbox that had left the settings. */
  private readonly abandoned = new Set<string>();

  /** `observe` is called whenever a daemon has come to a stop. */
  constructor(
    private readonly site: FaultySite,
    private readonly observe: () => Promise<void>,
  ) {
    this.routes = [site.route];
  }

  async run(host: number, steps: number) {
    await this.lifeOf(host).take(steps);
    await this.settle();
  }

  /** Kills it after some steps, or a moment after those. Resolves to false if it ended before. */
  async kill(host: number, steps: number, laterMs: number) {
    const life = this.lifeOf(host);
    await life.take(steps);
    if (laterMs > 0) await Promise.race([life.take(Infinity), sleep(laterMs)]);
    await life.kill();
    await this.settle(true);
    return life.end === 'SIGKILL';
  }

  async stop(host: number, steps: number) {
    const life = this.lifeOf(host);
    await life.take(steps);
    life.signal('SIGTERM');
    await life.take(Infinity);
    await this.settle(true);
  }

  async endAll() {
    if (this.lives.size === 0) return;
    await Promise.all([...this.lives.values()].map((life) => life.take(Infinity)));
    await this.settle();
  }

  /** Tells from then on whether the daemons that are running now have ended. */
  whenOver() {
    const lives = [...this.lives.values()];
    return () => lives.every(({ end }) => end !== undefined);
  }

  withFaults(change: () => void) {
    change();
    for (const { tripwire } of this.lives.values()) tripwire.set(...this.site.rules());
  }

  /** A running daemon hears of the change by SIGHUP, and any other at its start. */
  withSettings(change: () => void) {
    change();
    this.site.writeSettings();
    this.changedAt = Date.now();
    this.routes = [...(this.lives.size > 0 ? this.routes : []), [...this.site.route]];
    for (const life of this.lives.values()) life.signal('SIGHUP');
  }

  /** Once every daemon has the new route, a batch that an old one does not yet cover owes the new. */
  outdateRoutes(model: Model) {
    const hasReloaded = ({ log }: Life) =>
      only(log, 'settings.reloaded').some(
        ({ timestamp }) => Date.parse(timestamp) > this.changedAt,
      );
    if (![...this.lives.values()].every(hasReloaded)) return;
    for (const { batch: id, direction } of model.history) {
      if (direction === 'out') continue;
      const batch = model.batch(id);
      if (!this.site.isRouted || model.row(id).mailbox !== this.site.mailbox) {
        batch.outdated.clear(); // With no route, what it has begun may be all that it owes.
        continue;
      }
      for (const route of this.routes.slice(0, -1))
        if (!route.every((destination) => batch.has(destination))) batch.outdated.add(route);
    }
  }

  /** A cleaner takes the hidden files whose rename cannot have run. */
  async clean() {
    await this.endAll();
    for (const file of this.site.hiddenFiles())
      if (!this.inDoubt.has(file)) rmSync(this.site.path(file));
  }

  leftovers() {
    const { site } = this;
    return [
      ...site.hiddenFiles().filter((file) => !this.abandoned.has(file)),
      ...site.list('data/work').filter((name) => name.startsWith('batch-')),
    ];
  }

  async close() {
    await Promise.all([...this.lives.values()].map((life) => life.kill()));
  }

  private lifeOf(host: number) {
    const slot = this.site.setUp.ledger.type === 'postgres' ? host : 0;
    if (this.lives.size === 0) this.runningSince = Date.now();
    if (!this.lives.has(slot)) this.lives.set(slot, new Life(this.site));
    return this.lives.get(slot);
  }

  private async settle(wasCutShort = false) {
    await this.observe();
    const hidden = this.site.hiddenFiles();
    for (const file of hidden) {
      const folder = path.dirname(file);
      if (folder.startsWith('outbox') && folder !== this.site.outbox) this.abandoned.add(file);
      if (wasCutShort) this.inDoubt.add(file);
    }
    for (const [slot, life] of this.lives) {
      if (life.end === undefined) continue;
      this.lives.delete(slot);
      const errors = life.log.filter(({ level }) => level === 'error');
      const unearned = errors.filter(({ event, message }) => !EARNED.test(`${event} ${message}`));
      assert.deepEqual([unearned, life.stderr], [[], '']);
      if (wasCutShort) continue;
      assert([0, 1].includes(life.end as number), `saigd has ended with ${life.end}`);
      for (const { edge, step } of life.tripwire.trace()) {
        const refused = edge === 'fail' && /^rename \S*\/(\w+)(?:-link)?(\/\.\S+)/.exec(step);
        if (refused) this.inDoubt.delete(refused[1] + refused[2]);
      }
    }
    if (this.lives.size === 0) this.routes = this.routes.slice(-1);
  }
}
