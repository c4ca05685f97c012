import { mkdirSync, readFileSync, readdirSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Database from 'better-sqlite3';
import { runMigrations } from 'graphile-worker';
import { workerOptions } from '../../../src/daemon/queue/lane.js';
import { dumpPostgres, dumpSqlite } from './dump.js';
import type { Engine, UpgradeSite } from './upgrade-site.js';

// What the old version wrote, kept under frozen/ with this in place of the site's folder.
const SITE = '{site}';

const KEPT = /^(inbox|outbox|out|send|data\/(archive|work))\/|^data\/ledger\.postgres$/;

const frozenFile = (name: string) => path.join(__dirname, 'frozen', name);
const read = (name: string, dir: string) =>
  readFileSync(frozenFile(name), 'utf8').replaceAll(SITE, dir);

/** `told` is what `saigd show --json` printed of each batch. */
export async function freeze(site: UpgradeSite, scene: string, told: object[]) {
  const write = (name: string, lines: string[]) => {
    if (lines.length === 0) return;
    mkdirSync(path.dirname(frozenFile(name)), { recursive: true });
    writeFileSync(frozenFile(name), `${lines.join('\n').replaceAll(site.dir, SITE)}\n`);
  };
  const { engine } = site;
  const dump = (schema) => site.inDatabase((client) => dumpPostgres(client, schema));
  const ledger =
    engine === 'sqlite' ? dumpSqlite(site.path('data/ledger.sqlite')) : await dump('saigd');
  const loads = await dump('loads');
  write(`${engine}-schema.sql`, ledger.schema);
  write('loads-schema.sql', loads.schema);
  write(`${engine}/${scene}.sql`, ledger.rows);

  const files = readdirSync(site.dir, { recursive: true, encoding: 'utf8' })
    .filter((name) => KEPT.test(name) && statSync(site.path(name)).isFile())
    .sort()
    .map((file) => ({
      file,
      modifiedMs: statSync(site.path(file)).mtimeMs,
      text: site.read(file),
    }));
  const rest = { frozenAt: Date.now(), taken: site.take(), loads: loads.rows };
  const lines = [rest, ...files, ...told].map((line) => JSON.stringify(line));
  write(`${engine}/${scene}.ndjson`, lines);
}

/** Makes a dataDir's SQLite ledger, and nothing beside it. */
export function thawSqlite(scene: string, dataDir: string, siteDir = path.dirname(dataDir)) {
  mkdirSync(dataDir, { recursive: true });
  const sql = read('sqlite-schema.sql', siteDir) + read(`sqlite/${scene}.sql`, siteDir);
  new Database(path.join(dataDir, 'ledger.sqlite')).exec(`begin; ${sql} commit`).close();
}

/** Without a scene, the ledger is one that has not been used. */
export async function thawPostgres(site: UpgradeSite, scene?: string) {
  const run = (sql: string) => site.inDatabase((client) => client.query(sql));
  await run(`create schema saigd; ${read('postgres-schema.sql', site.dir)}`);
  if (!scene) return void (await run(`insert into saigd.ledger values ('0123456789ab', 1)`));
  const connectionString = site.server.urlOf({ database: site.database });
  await runMigrations({ ...workerOptions('saigd'), connectionString });
  await run(read(`postgres/${scene}.sql`, site.dir));
}

/** Puts a site as the old version left it. `now` is a clock that goes on from then. */
export async function thaw(site: UpgradeSite, scene: string, engine: Engine = site.engine) {
  const [{ frozenAt, taken, loads }, ...lines] = read(`${engine}/${scene}.ndjson`, site.dir)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  for (const { file, modifiedMs, text } of lines.filter((line) => line.file)) {
    site.put(file, text);
    // Half a millisecond more, so that rounding cannot move it into the one before.
    const seconds = (Math.floor(modifiedMs) + 0.5) / 1000;
    utimesSync(site.path(file), seconds, seconds);
  }
  mkdirSync(site.path('out'), { recursive: true }); // Empty folders are not kept.
  site.taken.push(...taken);
  if (loads.length > 0) {
    const sql = ['create schema loads;', read('loads-schema.sql', site.dir), ...loads].join('\n');
    await site.inDatabase((client) => client.query(sql));
  }
  if (engine === 'sqlite') thawSqlite(scene, site.path('data'));
  else await thawPostgres(site, scene);

  const behind = Date.now() - frozenAt;
  return { told: lines.filter((line) => line.batch), now: () => Date.now() - behind };
}
