import assert from 'node:assert/strict';
import { DESTINATIONS } from './faulty-site.js';
import { ENDINGS, type Payload, isWhole } from './payloads.js';
import type { Taken } from './reader.js';

const FOLDER_DESTINATIONS = DESTINATIONS.filter((each) => !each.startsWith('command'));

/** What has been seen of one received batch since it last started over, and what may still come. */
export class Inbound {
  /** Whether it has ever been delivered or rejected, and so is owed its one receipt. */
  hasEnded = false;
  /** Routes that it can no longer be delivered under, since the daemon knows of later ones. */
  readonly outdated = new Set<string[]>();
  private isDelivered = false;
  private isReplayed = false;
  /** How often each file has appeared, by `<folder> <ending>`. */
  private readonly files = new Map<string, number>();
  private readonly commands = new Set<string>();
  private generation = 0;
  /** What `cancel` has said was not delivered. */
  private barred: string[] = [];
  /** The running daemons that `cancel` has caught half-way, each with what it may still deliver. */
  private underWay: { destination: string; isOver: () => boolean }[] = [];

  constructor(
    readonly id: number,
    readonly payload: Payload,
  ) {}

  /** Returns the destination, if this is the first that it sees of a batch that keeps its place. */
  sawFile({ folder, name, text }: Taken) {
    const ending = name.slice(name.indexOf('.') + 1);
    const type = Object.keys(ENDINGS).find((each) => ENDINGS[each].includes(ending));
    const [destination, key] = [`${type} ${folder}`, `${folder} ${ending}`];
    assert(isWhole(this.payload, ending, text), `${folder}/${name} is not whole`);
    this.requireOwed(destination);
    const times = (this.files.get(key) ?? 0) + 1;
    const late = this.underWay.filter((each) => each.destination === destination).length;
    assert(times <= 1 + (this.isReplayed ? late : 0), `${folder}/${name} is delivered twice`);
    this.files.set(key, times);
    return this.isReplayed ? undefined : destination;
  }

  /** The same for a run of a command. */
  sawRun(command: string, generation: number, lastLine: string) {
    const [destination, isRepeat] = [`command ${command}`, this.commands.has(command)];
    assert(this.payload.text.endsWith(`\n${lastLine}\n`), `batch ${this.id} has a wrong payload`);
    if (generation < this.generation) return undefined; // It began before the replay.
    this.requireOwed(destination);
    assert.equal(generation, this.generation, `batch ${this.id} has run under a new delivery id`);
    this.commands.add(command);
    return isRepeat || this.isReplayed ? undefined : destination;
  }

  has(destination: string) {
    const [type, place] = destination.split(' ');
    if (type === 'command') return this.commands.has(place);
    return ENDINGS[type].every((ending) => this.files.has(`${place} ${ending}`));
  }

  /** The ledger says `delivered`, and the daemon may have known any of these routes. */
  delivered(routes: string[][]) {
    if (this.isDelivered) return;
    assert.equal(this.payload.status, 'P', `bad batch ${this.id} is delivered`);
    const owed = routes.filter((route) => !this.outdated.has(route));
    assert(
      owed.some((route) => route.every((destination) => this.has(destination))),
      `batch ${this.id} counts as delivered, but is not at each of ${owed.join(' or of ')}`,
    );
    this.isDelivered = this.hasEnded = true;
  }

  /** Holds `cancel` to its word. */
  cancelled(said: Record<'done' | 'perhaps' | 'not', string[]>, isOver: () => boolean) {
    for (const destination of said.done)
      assert(this.has(destination), `cancel says that ${destination} has batch ${this.id}`);
    for (const destination of said.not)
      assert(!this.has(destination), `cancel says that ${destination} lacks batch ${this.id}`);
    this.barred = said.not;
    this.underWay.push(...said.perhaps.map((destination) => ({ destination, isOver })));
  }

  /** One that was set aside after a delivery goes on where it stopped. Any other is owed everything once more. */
  replayed(state: string, generation: number) {
    const startsOver = generation > this.generation;
    [this.generation, this.isReplayed] = [generation, true];
    if (state !== 'held' && state !== 'quarantined')
      assert(startsOver, `the replay of batch ${this.id} keeps its delivery id`);
    else if (!startsOver) return;
    else if (this.underWay.length === 0)
      assert(
        !FOLDER_DESTINATIONS.some((each) => this.has(each)),
        `${state} batch ${this.id} starts over`,
      );
    this.underWay = this.underWay.filter(({ isOver }) => !isOver());
    this.files.clear();
    this.commands.clear();
    this.barred = [];
    this.isDelivered = false;
  }

  private requireOwed(destination: string) {
    assert.equal(this.payload.status, 'P', `${destination} has got bad batch ${this.id}`);
    assert(!this.barred.includes(destination), `${destination} has got cancelled batch ${this.id}`);
  }
}
