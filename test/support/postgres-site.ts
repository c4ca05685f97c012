import { createHash } from 'node:crypto';
import { stagePostgres } from '../../src/delivery/postgres/load.js';
import { decodePayload } from '../../src/layout/decode/decode-payload.js';
import { openLedger } from '../../src/ledger/open.js';
import { receiptAnswer } from './batches.js';
import { catalogue, streamOf } from './layouts.js';
import type { TestPostgres } from './postgres.js';
import { COD_ROUTE, TestSite, until } from './site.js';

let schemas = 0;

/** A site whose route loads a schema of its own. */
export class PostgresSite extends TestSite {
  readonly delivery;

  constructor(
    private readonly server: TestPostgres,
    { schema = `site_${++schemas}`, url = server.url } = {},
  ) {
    super();
    this.delivery = { type: 'postgres', urlFile: this.path('url'), schema };
    this.put('url', url);
    this.configure({ routes: [{ ...COD_ROUTE, deliver: [this.delivery] }] });
  }

  /** Routes the class SAMPLEIN to a layout with this text and the id `test`. */
  useLayout(yaml: string) {
    this.put('layouts/test.yaml', yaml);
    const routes = [{ class: 'SAMPLEIN', layout: 'test', deliver: [this.delivery] }];
    this.configure({ routes }, { layoutDirs: ['layouts'] });
  }

  /** Runs SQL in the site's schema. Every value comes as the text that PostgreSQL prints. */
  async sql(text: string) {
    const client = await this.server.connect();
    try {
      await client.query(`set search_path = ${client.escapeIdentifier(this.delivery.schema)}`);
      const types = { getTypeParser: () => (value) => value };
      return (await client.query({ text, types })).rows;
    } finally {
      await client.end();
    }
  }

  async count(table = 'cod_send_thd') {
    return Number((await this.sql(`select count(*) from ${table}`))[0].count);
  }

  /** Waits until a statement that has these words waits for a lock. */
  untilBlocked(words: string) {
    const blocked = `select from pg_stat_activity where wait_event_type = 'Lock' and query ~ $1`;
    return until(async () => (await this.server.query(blocked, [words])).length > 0, words);
  }

  async ledgerId() {
    const ledger = await openLedger(this.readSettings());
    await ledger.close();
    return ledger.id;
  }

  receipts() {
    return this.list('outbox').map((name) => receiptAnswer(this.read(`outbox/${name}`)));
  }

  /** Does what a daemon does before `seal`, as batch 1 of a COD send file unless told otherwise. */
  async stage(payload: string | Buffer, facts = {}) {
    const toDeliver = {
      name: 'SAMPLEIN-1',
      ledgerId: 'abc',
      batch: 1,
      sha256: createHash('sha256').update(payload).digest('hex'),
      generation: 0,
      owedSince: 0,
      attempt: 1,
      layout: catalogue.get('cod/send'),
      signal: new AbortController().signal,
      ...facts,
    };
    const staging = await stagePostgres(this.delivery, toDeliver);
    const outputs = staging.output ? [staging.output] : [];
    const options = { outputs, threads: 0, encoding: 'windows-1252' } as const;
    const report = await decodePayload(streamOf(payload), toDeliver.layout, options);
    expect(report).toMatchObject({ ok: true });
    return { ...staging, report };
  }

  async load(payload: string | Buffer, facts = {}) {
    const staging = await this.stage(payload, facts);
    await staging.seal();
    return staging.report;
  }
}
