import { mkdir, mkdtemp, readdir, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { loadSite } from '../config/load-site.js';
import { Daemon } from '../daemon/daemon.js';
import { openCatalogue } from '../library/catalogue.js';
import { type Entry, Log } from '../log/log.js';
import { PRIVATE_FILE } from '../system/durable.js';
import { MAILBOX, demoFiles } from './batches.js';
import { generateKey, startGateway } from './gateway.js';

type Print = (line: string) => void;

/** What must come of the demo's files. */
const EXPECTED = {
  'batch.delivered': 2,
  'batch.rejected': 1,
  'batch.duplicate': 1,
  'batch.held': 1,
  'receipt.sent': 2,
};

/** Runs the real daemon once against a real SFTP server, and leaves all it made to be looked at. */
export async function runDemo(print: Print): Promise<void> {
  const dir = await mkdtemp(path.join(tmpdir(), 'saigd-demo-'));
  const [root, settingsFile] = [path.join(dir, 'gateway'), path.join(dir, 'saigd.yaml')];
  for (const folder of ['inbox', 'outbox'])
    await mkdir(path.join(root, folder), { recursive: true });
  const { privateKey, publicKey } = generateKey();
  await writeFile(path.join(dir, 'key'), privateKey, { mode: PRIVATE_FILE });

  const entries: Entry[] = [];
  const gateway = await startGateway({ root, username: 'demo', publicKey });
  try {
    print(
      `An SFTP server on 127.0.0.1:${gateway.port} holds mailbox ${MAILBOX}, with made-up files:`,
    );
    for (const { name, about, content } of await demoFiles(openCatalogue())) {
      await writeFile(path.join(root, 'inbox', name), content);
      print(`  ${name.padEnd(16)} ${about}`);
    }
    await writeFile(settingsFile, settingsFor(gateway.port, gateway.fingerprint));

    print('\nsaigd polls it once:');
    const log = new Log([(entry) => entries.push(entry)]);
    log.listen(
      ({ level, event, message }) => level !== 'debug' && print(`  ${event.padEnd(16)} ${message}`),
    );
    await (await Daemon.open(loadSite(settingsFile), log, { once: true })).run();
  } finally {
    await gateway.close();
  }

  await printFolder(print, 'Outputs', path.join(dir, 'delivered'));
  await printFolder(print, 'Receipts', path.join(root, 'outbox'));
  print(
    `\nLook further with:\n  saigd history -c ${settingsFile}\n  saigd show 2 -c ${settingsFile}`,
  );

  for (const [event, count] of Object.entries(EXPECTED)) {
    const seen = entries.filter((entry) => entry.event === event).length;
    if (seen !== count) throw new Error(`the demo should log ${event} ${count} times, not ${seen}`);
  }
}

async function printFolder(print: Print, title: string, folder: string): Promise<void> {
  print(`\n${title}, in ${folder}:`);
  for (const name of (await readdir(folder)).sort()) print(`  ${name}`);
}

function settingsFor(port: number, hostKey: string): string {
  return `dataDir: data
mailboxes:
  - id: ${MAILBOX}
    settleSeconds: 0
    transport:
      type: sftp
      host: 127.0.0.1
      port: ${port}
      username: demo
      privateKeyFile: key
      hostKey: ${hostKey}
      inbox: /inbox
      outbox: /outbox
    routes:
      - class: CODSNDIN
        layout: cod/send
        deliver: [{ type: ndjson, dir: delivered }]
        receipt: { to: TG71900, class: CODRCTOP }
      - class: 'IDSA*'
        deliver: [{ type: csv, dir: delivered }, { type: raw, dir: delivered }]
`;
}
