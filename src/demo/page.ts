import { rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { loadSite } from '../config/load-site.js';
import { Daemon } from '../daemon/daemon.js';
import { startListener } from '../daemon/listener.js';
import type { Catalogue } from '../layout/catalogue.js';
import { Log } from '../log/log.js';
import { DAY_MS, HOUR_MS } from '../system/durations.js';
import { momentOf } from '../system/time-zone.js';
import { dayOf, isBusinessDay } from '../watch/calendar.js';
import { ordinaryDay } from './files.js';

const DAYS = 34;
/** The business day, counted from the first, on which no ISIRs come. */
const SILENT_DAY = 15;

/** Runs saigd once for each business day, with its clock set back to that morning. */
export async function playEarlierWeeks(settingsFile: string, catalogue: Catalogue): Promise<void> {
  const dir = path.dirname(settingsFile);
  const site = loadSite(settingsFile);
  const { timeZone } = site.settings;
  const today = dayOf(Date.now(), timeZone);
  const days = Array.from({ length: DAYS }, (_, place) => today - (DAYS - place) * DAY_MS);

  for (const [place, day] of days.filter((each) => isBusinessDay(new Date(each))).entries()) {
    if (place === SILENT_DAY) continue;
    const classes = place % 3 === 1 ? ['IDSA27OP', 'IGCO27OP'] : ['IDSA27OP'];
    const behind = Date.now() - momentOf(day + 7 * HOUR_MS, timeZone);
    const now = (): number => Date.now() - behind;
    for (const file of await ordinaryDay(catalogue, place + 1, classes)) {
      await writeFile(path.join(dir, file.path), file.content);
      await (await Daemon.open(site, new Log(), { once: true, now })).run();
      await rm(path.join(dir, 'student-system', '2627ESAR.TAP'));
    }
  }
  await rm(path.join(dir, 'analysts'), { recursive: true });
}

/** Runs the daemon until Ctrl-C. */
export async function servePage(
  settingsFile: string,
  print: (line: string) => void,
): Promise<void> {
  const site = loadSite(settingsFile);
  const daemon = await Daemon.open(site, new Log());
  const listener = await startListener(site.settings.listen!, () => daemon.context);
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => daemon.stop());
  print(`\nThe status page is at ${listener.url}\nPress Ctrl-C to stop.`);
  await daemon.run().finally(() => listener.close());
}
