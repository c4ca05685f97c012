import { escapeIdentifier } from 'pg';
import type { DatabaseSession } from './session.js';
import type { Table } from './tables.js';

/** So much is gathered while the lot before it is sent. */
const LOT_BYTES = 4 << 20;

/**
 * Sends rows to their tables. A connection runs one COPY at a time and record types interleave,
 * so rows go in lots, with a whole COPY for each table in a lot.
 */
export class Copier {
  private lot = new Map<Table, Buffer[]>();
  private lotBytes = 0;
  private sending: Promise<void> = Promise.resolve();
  private readonly tables = new Set<string>();
  private records = 0;

  constructor(private readonly session: DatabaseSession) {}

  async write(table: Table, rows: Uint8Array): Promise<void> {
    if (!this.lot.has(table)) this.lot.set(table, []);
    this.lot.get(table)!.push(Buffer.from(rows));
    this.lotBytes += rows.length;
    if (this.lotBytes >= LOT_BYTES) await this.startSending();
  }

  /** Sends the rest, and says what was loaded in all. */
  async finish(): Promise<{ tables: string[]; records: number }> {
    await this.startSending();
    await this.sending;
    return { tables: [...this.tables], records: this.records };
  }

  private async startSending(): Promise<void> {
    const { lot } = this;
    this.lot = new Map();
    this.lotBytes = 0;
    await this.sending;
    this.sending = this.send(lot);
    this.sending.catch(() => {}); // It is awaited before the next lot.
  }

  private async send(lot: ReadonlyMap<Table, Buffer[]>): Promise<void> {
    for (const [{ name, columns }, rows] of lot) {
      const names = columns.map((column) => escapeIdentifier(column.name)).join(',');
      const statement = `copy ${this.session.qualified(name)} (${names}) from stdin (format csv, encoding 'UTF8')`;
      this.records += await this.session.copy(statement, rows);
      this.tables.add(name);
    }
  }
}
