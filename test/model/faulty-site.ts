import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import type { LedgerSettings } from '../../src/ledger/settings.js';
import { COD_ROUTE, TestSite } from '../support/site.js';
import type { Rule } from '../support/tripwire.js';

export const FOLDERS = ['a', 'b', 'c'];
export const OUTBOXES = ['outbox', 'outbox-2'];
export const MAILBOXES = ['TG50012', 'TG50013'];
export const COMMANDS = ['one', 'two'];
export const DESTINATIONS = ['raw a', 'ndjson a', 'raw b', 'csv c', 'command one', 'command two'];

/** Each fault, with its place and the steps that fail there. A command fails by itself. */
export const FAULTS: Record<string, { place: string; at?: RegExp }> = Object.fromEntries([
  ...['a', 'c', 'outbox'].flatMap((place) => [
    [`write in ${place}`, { place, at: new RegExp(`^write .*/${place}(-link)?/`) }],
    [`rename in ${place}`, { place, at: new RegExp(`^rename .*/${place}(-link)?/`) }],
    [`sync of ${place}`, { place, at: new RegExp(`^sync .*/${place}(-link)?$`) }],
  ]),
  ['rename of one file in c', { place: 'c', at: /^rename .*\.THD\.csv$/ }],
  ...COMMANDS.map((place) => [`command ${place}`, { place }]),
]);

/** Notes its name, its delivery id and the payload's last line. */
const SCRIPT = `[ ! -e "$0/broken-$1" ] && last=$(tail -n 1 "$2") &&
  echo "$1 $SAIGD_DELIVERY_ID $last" >>"$0/commands"`;

export interface SetUp {
  readonly ledger: LedgerSettings;
}

/** A site whose settings change and whose destinations fail. */
export class FaultySite extends TestSite {
  route = ['raw a', 'csv c', 'command one'];
  isRouted = true;
  /** Whether the settings reach the folder `a` through a link. */
  byLink = false;
  outbox = OUTBOXES[0];
  mailbox = MAILBOXES[0];
  private faults: string[] = [];
  private placed = 0;

  constructor(readonly setUp: SetUp) {
    super();
    for (const folder of [...FOLDERS, OUTBOXES[1], 'send']) mkdirSync(this.path(folder));
    symlinkSync('a', this.path('a-link'));
    this.put('commands', '');
    this.writeSettings();
  }

  writeSettings() {
    const deliver = this.route.map((destination) => {
      const [type, place] = destination.split(' ');
      if (type === 'command') return { type, command: ['sh', '-c', SCRIPT, this.dir, place] };
      return { type, dir: place === 'a' && this.byLink ? 'a-link' : place };
    });
    const receipts = { class: 'CODRCTOP', layout: 'cod/receipt' };
    const mailbox = {
      id: this.mailbox,
      transport: { type: 'directory', inbox: 'inbox', outbox: this.outbox },
      routes: [receipts, ...(this.isRouted ? [{ ...COD_ROUTE, deliver }] : [])],
      send: [{ dir: 'send', to: 'TG71900', class: 'CODSNDIN', layout: 'cod/send' }],
    };
    this.configure(mailbox, { ledger: this.setUp.ledger });
  }

  /** Leaves a whole file in a folder that saigd empties. */
  place(folder: string, content: string) {
    this.put('arriving', content);
    renameSync(this.path('arriving'), this.path(folder, String(++this.placed).padStart(4, '0')));
  }

  break(fault: string) {
    this.faults.push(fault);
    this.put(`broken-${FAULTS[fault].place}`, '');
  }

  fix() {
    for (const fault of this.faults.splice(0))
      rmSync(this.path(`broken-${FAULTS[fault].place}`), { force: true });
  }

  /** For a destination or an outbox. */
  isBroken(destination: string) {
    return this.faults.some((fault) => FAULTS[fault].place === destination.split(' ').at(-1));
  }

  rules(): Rule[] {
    return this.faults
      .flatMap((fault) => FAULTS[fault].at ?? [])
      .map((at) => ({ at, fail: 'EIO' }));
  }

  hiddenFiles() {
    return [...FOLDERS, ...OUTBOXES].flatMap((folder) =>
      this.list(folder).flatMap((name) => (name.startsWith('.') ? `${folder}/${name}` : [])),
    );
  }
}
