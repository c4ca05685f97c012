import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { scratch } from './scratch.js';
import { until } from './site.js';

const FLAGS = [
  ...['--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--no-proxy-server'],
  ...['--disable-background-networking', '--disable-component-update', '--disable-sync'],
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--remote-debugging-pipe',
  ...(process.getuid() === 0 ? ['--no-sandbox'] : []),
];

/** One tab of a headless Chromium, driven through the DevTools protocol on a pipe. */
export async function startChromium() {
  const browser = spawn('chromium', [...FLAGS, `--user-data-dir=${scratch()}`], {
    stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe'],
  });
  await once(browser, 'spawn');
  const exited = once(browser, 'exit');
  const heard = [];
  let [rest, calls, sessionId] = ['', 0, undefined];
  browser.stdio[4].setEncoding('utf8').on('data', (text) => {
    const messages = (rest + text).split('\0');
    rest = messages.pop();
    heard.push(...messages.map((message) => JSON.parse(message)));
  });

  async function call(method: string, params = {}) {
    const id = ++calls;
    browser.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    const { result, error } = await until(() => heard.find((each) => each.id === id), method);
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  }
  const events = (method: string) =>
    heard.filter((each) => each.method === method).map(({ params }) => params);

  const { targetId } = await call('Target.createTarget', { url: 'about:blank' });
  ({ sessionId } = await call('Target.attachToTarget', { targetId, flatten: true }));
  for (const domain of ['Page', 'Log', 'Network']) await call(`${domain}.enable`);
  const evaluate = async (expression: string) =>
    (await call('Runtime.evaluate', { expression, returnByValue: true })).result.value;

  return {
    call,
    events,
    evaluate,
    async open(url: string) {
      heard.length = 0;
      await call('Page.navigate', { url });
      await until(() =>
        evaluate(`location.href === '${url}' && document.readyState === 'complete'`),
      );
    },
    async close() {
      browser.stdio[3].end(); // It shuts down when its pipe closes.
      await exited;
    },
  };
}
