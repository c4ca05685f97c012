import assert from 'node:assert/strict';
import { rmSync } from 'node:fs';
import type { Ledger } from '../../src/ledger/ledger.js';
import { openLedger } from '../../src/ledger/open.js';
import { envelope } from '../support/batches.js';
import type { Action } from './actions.js';
import { FOLDERS, FaultySite, MAILBOXES, OUTBOXES, type SetUp } from './faulty-site.js';
import { Hosts } from './hosts.js';
import { Model, OPEN } from './model.js';
import { Operator } from './operator.js';
import { choose } from './payloads.js';
import { Reader } from './reader.js';
import { checkWhatWaits } from './waiting.js';

export type Counts = Record<'kills' | 'batches' | 'changes' | 'commands' | 'faults', number>;

const other = (pair: string[], one: string) => pair.find((each) => each !== one);

/** Plays a list of actions on a new site, fixes everything, and lets saigd finish. */
export async function play(actions: Action[], counts: Counts, setUp: SetUp) {
  const site = new FaultySite(setUp);
  const ledger = await openLedger({ dataDir: site.path('data'), ledger: setUp.ledger });
  const scenario = new Scenario(site, ledger, counts);
  try {
    for (const action of actions) await scenario.act(action);
    await scenario.windUp();
  } finally {
    await scenario.close();
    await ledger.close();
  }
  rmSync(site.dir, { recursive: true, maxRetries: 5 });
}

class Scenario {
  private readonly model = new Model((id, during) => this.operator.wasSetAside(id, during));
  private readonly operator: Operator;
  private readonly reader: Reader;
  private readonly hosts: Hosts;
  private runsSeen = 0;
  /** Whether a doubt about an upload has a cause that the docs give. */
  private mayBeUncertain = false;

  constructor(
    private readonly site: FaultySite,
    ledger: Ledger,
    private readonly counts: Counts,
  ) {
    this.operator = new Operator(ledger);
    this.reader = new Reader(site, [...FOLDERS, ...OUTBOXES]);
    this.hosts = new Hosts(site, () => this.observe());
  }

  async act(action: Action) {
    const { site, hosts, counts } = this;
    const { payloads, history } = this.model;
    switch (action.do) {
      case 'arrive': {
        const batches = action.batches.map((each) => payloads.next('batch', each, action.pick));
        return site.place('inbox', batches.map(({ text }) => envelope(text)).join(''));
      }
      case 'hand in':
        return site.place('send', payloads.next('file to send', action.quality, action.pick).text);
      case 'answer': {
        const unanswered = history
          .filter((row) => row.receiptFor === null && this.model.isUploaded(row))
          .map(({ batch }) => this.model.payloadOf(batch))
          .filter((payload) => !payloads.answerTo(payload));
        if (unanswered.length === 0) return;
        const { text } = payloads.answer(choose(unanswered, action.pick), action.status);
        return site.place('inbox', envelope(text, { to: 'TG71900', messageClass: 'CODRCTOP' }));
      }
      case 'run':
        return hosts.run(action.host, action.steps);
      case 'kill':
        // A daemon with nothing to do would end before it could be killed.
        if (site.list('inbox').length === 0 && !history.some(({ state }) => state === 'received'))
          site.place('inbox', envelope(payloads.next('batch', 'good', 0).text));
        if (await hosts.kill(action.host, action.steps, action.laterMs)) counts.kills++;
        return;
      case 'stop':
        return hosts.stop(action.host, action.steps);
      case 'finish':
        return this.finish();
      case 'break':
        counts.faults++;
        this.mayBeUncertain ||= action.fault === 'sync of outbox';
        return hosts.withFaults(() => site.break(action.fault));
      case 'fix':
        return hosts.withFaults(() => site.fix());
      case 'clean':
        return hosts.clean();
      case 'command':
        return this.command(action);
      default:
        counts.changes++;
        if (action.do === 'restore' && this.operator.isPaused)
          await this.operator.onMailboxes('resume');
        return hosts.withSettings(() => this.change(action));
    }
  }

  async windUp() {
    const { site, hosts, model, operator } = this;
    await hosts.endAll();
    site.fix();
    await operator.onMailboxes('resume');
    for (let rounds = 0; rounds < 6; rounds++) {
      const open = model.history.filter(({ state }) => OPEN.includes(state));
      if (rounds > 0 && open.length === 0) break;
      for (const row of open) {
        if (row.state === 'quarantined') await operator.onBatch(model, 'replay', row);
        if (row.state === 'uncertain')
          await operator.onBatch(model, model.isUploaded(row) ? 'confirm' : 'resend', row);
      }
      hosts.withSettings(() => {
        site.isRouted = true;
        site.mailbox = open[0]?.mailbox ?? site.mailbox;
      });
      await this.finish();
    }
    model.checkEnd();
    assert.deepEqual(hosts.leftovers(), [], 'hidden or working files are left');
    this.counts.batches += model.history.length;
  }

  async close() {
    this.reader.close();
    await this.hosts.close();
  }

  private change(action: Extract<Action, { do: 'toggle' | 'change' | 'restore' }>) {
    const { site } = this;
    const toggle = (destination: string) =>
      (site.route = site.route.includes(destination)
        ? site.route.filter((each) => each !== destination)
        : [...site.route, destination]);
    if (action.do === 'toggle') toggle(action.destination);
    else if (action.do === 'restore') [site.isRouted, site.mailbox] = [true, MAILBOXES[0]];
    else if (action.what === 'folder') ['raw a', 'raw b'].forEach(toggle);
    else if (action.what === 'spelling') site.byLink = !site.byLink;
    else if (action.what === 'route') site.isRouted = !site.isRouted;
    else if (action.what === 'mailbox') site.mailbox = other(MAILBOXES, site.mailbox);
    else [site.outbox, this.mayBeUncertain] = [other(OUTBOXES, site.outbox), true];
  }

  private async command({ name, pick }: Extract<Action, { do: 'command' }>) {
    const { operator, model } = this;
    if (name === 'pause' || name === 'resume' || name === 'poll') await operator.onMailboxes(name);
    else {
      await this.observe();
      const row = operator.target(model, name, pick);
      if (!row) return;
      await operator.onBatch(model, name, row, this.hosts.whenOver());
    }
    this.counts.commands++;
    await this.observe();
  }

  /** After a run that nothing has disturbed, whatever still waits must have a cause. */
  private async finish() {
    const { site, model, operator } = this;
    await this.hosts.endAll();
    await this.hosts.run(0, Infinity);
    const status = await operator.checkStatus(model, site.mailbox);
    const { mayBeUncertain } = this;
    checkWhatWaits(site, model, status, { isPaused: operator.isPaused, mayBeUncertain });
  }

  /** No daemon is moving, so the ledger and the folders are seen as of one moment. */
  private async observe() {
    const { model, site, hosts } = this;
    model.history = await this.operator.history();
    const files = await this.reader.news();
    const during = [hosts.runningSince, Date.now()] as const;
    for (const file of files) await model.sawFile(file, during);
    const runs = site.read('commands').split('\n').slice(this.runsSeen, -1);
    this.runsSeen += runs.length;
    for (const line of runs) await model.sawRun(line, during);
    model.checkClaims(hosts.routes);
    hosts.outdateRoutes(model);
    await this.operator.checkStatus(model, site.mailbox);
  }
}
