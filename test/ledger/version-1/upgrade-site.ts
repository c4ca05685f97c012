import { readFileSync, rmSync } from 'node:fs';
import type { Client } from 'pg';
import type { TestPostgres } from '../../support/postgres.js';
import { COD_ROUTE, TestSite } from '../../support/site.js';

export const ENGINES = ['sqlite', 'postgres'] as const;
export type Engine = (typeof ENGINES)[number];

let databases = 0;

/** A site with every kind of delivery, whose settings suit both versions. */
export class UpgradeSite extends TestSite {
  /** The name of each file that a reader has taken, and a line for each command that has run. */
  readonly taken: string[] = [];
  database = 'postgres';

  constructor(
    readonly server: TestPostgres,
    public engine: Engine,
  ) {
    super();
    this.settle();
  }

  /** Gives it a database of its own. */
  async create() {
    this.database = `upgrade_${++databases}`;
    await this.server.query(`create database ${this.database}`);
    this.put('url', this.server.urlOf({ database: this.database }));
    return this;
  }

  /** Writes the settings, with these changes to the mailbox. */
  settle(changes = {}, settings = {}) {
    const command = (name: string) => ({
      type: 'command',
      command: ['sh', '-c', 'echo "$1 $SAIGD_DELIVERY_ID" >> "$0"', this.path('ran'), name],
    });
    const load = { type: 'postgres', urlFile: 'url', schema: 'loads' };
    const files = ['ndjson', 'csv'].map((type) => ({ type, dir: 'out' }));
    const ledger = { type: 'postgres', urlFile: 'url', takeoverSeconds: 3 };
    this.configure(
      {
        routes: [
          { ...COD_ROUTE, deliver: [load, ...files, command('first'), command('second')] },
          { class: 'CODRCTOP', layout: 'cod/receipt' },
          { class: 'NOTESFOR', layout: 'none', deliver: [command('first'), command('second')] },
        ],
        send: [{ dir: 'send', to: 'TG71900', class: 'CODSNDIN', layout: 'cod/send' }],
        ...changes,
      },
      { ...(this.engine === 'postgres' && { ledger }), ...settings },
    );
  }

  /** Readers take whatever has appeared, so only the ledger can tell that it was there. */
  take() {
    for (const folder of ['out', 'outbox']) {
      for (const name of this.list(folder).filter((each) => !each.startsWith('.'))) {
        this.taken.push(`${folder}/${name}`);
        rmSync(this.path(folder, name));
      }
    }
    if (this.list('.').includes('ran'))
      this.taken.push(...readFileSync(this.path('ran'), 'utf8').trim().split('\n'));
    rmSync(this.path('ran'), { force: true });
    return this.taken.toSorted();
  }

  /** Files that no one has taken, hidden ones included. */
  leftovers() {
    const names = ['inbox', 'send', 'out', 'outbox'].flatMap((folder) => this.list(folder));
    return names.filter((name) => name !== 'rejected');
  }

  async inDatabase<T>(work: (client: Client) => Promise<T>) {
    const client = await this.server.connect(this.server.urlOf({ database: this.database }));
    return work(client).finally(() => client.end());
  }

  /** The batch of each row that has been loaded. */
  loaded() {
    return this.inDatabase(async (client) => {
      const table = await client.query(
        `select where to_regclass('loads.cod_send_thd') is not null`,
      );
      if (table.rowCount === 0) return [];
      const { rows } = await client.query('select batch::int from loads.cod_send_thd order by 1');
      return rows.map(({ batch }) => batch);
    });
  }
}
