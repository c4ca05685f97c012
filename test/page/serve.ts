import { request } from 'node:http';
import { loadSite } from '../../src/config/load-site.js';
import { startListener } from '../../src/daemon/listener.js';
import { openContext } from '../../src/daemon/open-context.js';
import { Log } from '../../src/log/log.js';
import type { TestSite } from '../support/site.js';

const closers = [];
afterEach(() => Promise.all(closers.splice(0).map((close) => close())));

/** The site's listener in this process, with no daemon. It reads the settings anew for each request. */
export async function serve(site: TestSite, { now = Date.now } = {}) {
  const context = await openContext(loadSite(site.config), new Log(), { now });
  const current = () => ({ ...context, ...loadSite(site.config) });
  const { url, close } = await startListener(context.settings.listen, current);
  closers.push(() => (close(), context.ledger.close()));
  return { url, ledger: context.ledger, page: async () => (await ask(url)).body };
}

/** `fetch` would not send a Host header of our choosing. */
export function ask(url: string, options = {}, send = request) {
  return new Promise((resolve, reject) => {
    send(url, { agent: false, ...options }, async (response) => {
      const body = Buffer.concat(await response.toArray()).toString();
      resolve({ status: response.statusCode, headers: response.headers, body });
    })
      .on('error', reject)
      .end();
  });
}

/** What a reader sees, with every story opened. */
export function textOf(html: string) {
  return html
    .replace(/<style>.*<\/style>|<\/?code>/gs, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code)))
    .replace(/\s+/g, ' ');
}

/** The calendar's marks by row, such as `Monday, March 2: 1 batch`. */
export function calendarOf(html: string) {
  return Object.fromEntries(
    [...html.matchAll(/<th scope="row" class="class">(.*)\n([^]*?)<\/tr>/g)].map(
      ([, name, row]) => [name, [...row.matchAll(/title="(.*?)"/g)].map(([, title]) => title)],
    ),
  );
}
