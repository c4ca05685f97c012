import pLimit from 'p-limit';
import { loadSite } from '../config/load-site.js';
import { Log } from '../log/log.js';
import { LogOutput } from '../log/output.js';
import { describeError } from '../system/errors.js';
import { endsWithin } from '../system/waiting.js';
import { Daemon } from './daemon.js';
import { type Reload, ReloadRequests } from './reload-requests.js';

/** How long a daemon that has failed waits for the message that says so. */
const LAST_WORDS_MS = 3000;

/** The daemon as a process: its log, its signals, and its exit code. */
export async function runService(settingsFile: string, once: boolean): Promise<number> {
  const site = loadSite(settingsFile);
  const output = new LogOutput(site.settings.logLevel);
  const log = new Log([output.write]);
  let failed = false;
  log.listen(({ level, event }) => (failed ||= level === 'error' || event === 'login.blocked'));

  const opening = Daemon.open(site, log, { once });
  const whenOpen = (act: (daemon: Daemon) => void): void => void opening.then(act, () => undefined);
  for (const signal of ['SIGTERM', 'SIGINT']) {
    // The same signal again finds no handler and ends the process at once, which is safe too.
    process.once(signal, () => {
      log.event('daemon.stopping', `stopping on ${signal}`);
      whenOpen((daemon) => daemon.stop());
    });
  }
  const inTurn = pLimit(1);
  const reloadInTurn = (daemon: Daemon): ReturnType<Reload> =>
    inTurn(() => reload(daemon, settingsFile, log, output));
  process.on('SIGHUP', () => whenOpen((daemon) => void reloadInTurn(daemon)));
  process.once('uncaughtException', (error) => {
    log.event('daemon.failed', describeError(error), { stack: framesOf(error) });
    const told = opening.then((daemon) => daemon.notifier.sendHeard());
    void endsWithin(told, LAST_WORDS_MS)
      .then(() => output.close())
      .finally(() => process.exit(1));
  });

  try {
    const daemon = await opening;
    await serve(daemon, log, once, () => reloadInTurn(daemon));
    return once && failed ? 1 : 0;
  } finally {
    await output.close();
  }
}

async function serve(daemon: Daemon, log: Log, once: boolean, onRequest: Reload): Promise<void> {
  const { listen, mailboxes } = daemon.context.settings;
  const listener =
    listen && !once
      ? await (await import('./listener.js')).startListener(listen, () => daemon.context)
      : undefined;

  const polled = mailboxes.filter(({ enabled }) => enabled).map(({ id }) => id);
  log.event('daemon.started', `polling ${polled.join(', ') || 'no mailbox'}`, {
    mailboxes: polled,
    pid: process.pid,
  });
  const requests = new ReloadRequests(onRequest);
  await daemon.run(() => requests.answer(daemon.context.ledger)).finally(() => listener?.close());
  log.event('daemon.stopped', 'stopped');
  await daemon.notifier.sendHeard();
}

async function reload(
  daemon: Daemon,
  settingsFile: string,
  log: Log,
  output: LogOutput,
): ReturnType<Reload> {
  try {
    const site = loadSite(settingsFile);
    await daemon.reload(site);
    output.setLevel(site.settings.logLevel);
    const message = `${settingsFile} is reloaded`;
    log.event('settings.reloaded', message);
    return { taken: true, message };
  } catch (error) {
    const message = `the old settings stay: ${describeError(error)}`;
    log.event('settings.refused', message);
    return { taken: false, message };
  }
}

function framesOf(error: Error): string[] {
  return (error.stack ?? '').split('\n').flatMap((line) => /^\s+at (.*)/.exec(line)?.[1] ?? []);
}
