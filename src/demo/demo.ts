import { mkdir, mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { loadSite } from '../config/load-site.js';
import { Daemon } from '../daemon/daemon.js';
import { openCatalogue } from '../library/catalogue.js';
import type { EventName } from '../log/events.js';
import { type Entry, Log } from '../log/log.js';
import { PRIVATE_FILE } from '../system/durable.js';
import { COD_MAILBOX, type DemoFile, ISIR_MAILBOX, demoFiles } from './files.js';
import { generateKey, startGateway } from './gateway.js';
import { type Office, startOffice } from './office.js';
import { playEarlierWeeks, servePage } from './page.js';
import { demoSettings } from './settings.js';

const SETTINGS = 'saigd.yaml';

/** Events that are no part of the story. */
const UNTOLD = /^(daemon|file|audit)\./;

interface Stage {
  readonly dir: string;
  readonly office: Office;
  readonly print: (line: string) => void;
}

/** Plays a school's day with the real daemon and a real SFTP server, and leaves all that it made. */
export async function runDemo(print: Stage['print'], { page = false } = {}): Promise<void> {
  const dir = await mkdtemp(path.join(tmpdir(), 'saigd-demo-'));
  const at = (...parts: string[]): string => path.join(dir, ...parts);
  for (const mailbox of [ISIR_MAILBOX, COD_MAILBOX])
    for (const folder of ['inbox', 'outbox'])
      await mkdir(at('gateway', mailbox, folder), { recursive: true });
  await mkdir(at('outgoing'));
  const catalogue = openCatalogue();
  const { morning, afternoon, ssn } = await demoFiles(catalogue);
  const { privateKey, publicKey } = generateKey();

  const gateway = await startGateway({ root: at('gateway'), username: 'demo', publicKey });
  const office = await startOffice();
  try {
    await writeFile(at('key'), privateKey, { mode: PRIVATE_FILE });
    await writeFile(at('office-url'), office.url, { mode: PRIVATE_FILE });
    await writeFile(at(SETTINGS), demoSettings(gateway));
    const stage = { dir, office, print };
    print(`A school's day, with made-up files and an SFTP server on 127.0.0.1:${gateway.port}.`);
    if (page) {
      print('First come the five weeks before it, which take a moment to play.');
      await playEarlierWeeks(at(SETTINGS), catalogue);
      office.take();
    }

    print('\nIn the morning, these are waiting:');
    await play(stage, morning, [
      'batch.delivered',
      'batch.rejected',
      'batch.duplicate',
      'batch.held',
      'batch.sent',
      'delivery.waiting',
    ]);

    await rm(at('student-system', '2627ESAR.TAP'));
    print('\nBy the afternoon, the student system has loaded 2627ESAR.TAP, and this has come:');
    await play(stage, afternoon, ['batch.passed', 'batch.acknowledged', 'response.rejections']);

    print(`\nLook further with:\n  cd ${dir}`);
    for (const command of ['status', 'history', `find ${ssn}`])
      print(`  saigd ${command} -c ${SETTINGS}`);
    if (page) await servePage(at(SETTINGS), print);
    else print('\nTo see the status page in your browser, run `saigd demo --page`.');
  } finally {
    office.close();
    await gateway.close();
  }
}

/** Puts the files in place and runs saigd once. It fails unless the `expected` events are logged. */
async function play(
  { dir, office, print }: Stage,
  files: readonly DemoFile[],
  expected: readonly EventName[],
): Promise<void> {
  for (const file of files) {
    await writeFile(path.join(dir, file.path), file.content);
    print(`  ${path.basename(file.path).padEnd(12)} ${file.about}`);
  }

  print('\nsaigd runs:');
  const seen = new Set<EventName>();
  const show = ({ level, event, message }: Entry): void => {
    seen.add(event);
    if (level !== 'debug' && !UNTOLD.test(event)) print(`  ${event.padEnd(20)} ${message}`);
  };
  const site = loadSite(path.join(dir, SETTINGS));
  await (await Daemon.open(site, new Log([show]), { once: true })).run();
  const missing = expected.filter((event) => !seen.has(event));
  if (missing.length > 0) throw new Error(`the demo should log ${missing.join(' and ')}`);

  print('');
  for (const folder of ['student-system', 'analysts']) {
    const names = (await readdir(path.join(dir, folder))).filter((name) => !name.startsWith('.'));
    print(`${folder}/ now holds ${names.sort().join(', ')}`);
  }
  for (const message of office.take())
    print(`\nThe office is told:\n${message.trimEnd().replace(/^/gm, '  | ')}`);
}
