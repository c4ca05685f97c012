import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { request } from 'node:https';
import { userInfo } from 'node:os';
import { parse } from 'yaml';
import { examples, read } from '../install/repository-files.js';
import { ask, calendarOf, serve } from '../page/serve.js';
import { codBatch } from '../support/batches.js';
import { startChromium } from '../support/chromium.js';
import { serve as startServer } from '../support/other-sftp-servers.js';
import { freePort } from '../support/postgres.js';
import { MAIN } from '../support/saigd.js';
import { scratch } from '../support/scratch.js';
import { TestSite, until } from '../support/site.js';

describe('in Chromium', () => {
  let tab;
  beforeAll(async () => void (tab = await startChromium()));
  afterAll(() => tab?.close());

  test("the demo's page fits wide and narrow screens, light and dark, and fetches nothing", async () => {
    const demo = spawn(process.execPath, [MAIN, 'demo', '--page'], {
      env: { ...process.env, TMPDIR: scratch() },
    });
    const exited = once(demo, 'exit');
    let said = '';
    demo.stdout.on('data', (text) => (said += text));
    try {
      const url = await until(() => /The status page is at (\S+)/.exec(said)?.[1], 'the demo', 200);
      const marks = Object.values(calendarOf((await ask(url)).body)).flat();
      expect(marks.filter((mark) => mark.includes('late in FT12345'))).toHaveLength(1);

      await tab.open(url);
      expect(await tab.evaluate('document.title')).toBe('3 things need attention · saigd');
      expect(tab.events('Log.entryAdded')).toEqual([]);
      expect(tab.events('Network.requestWillBeSent').map((each) => each.request.url)).toEqual([
        url,
      ]);

      const story = "document.querySelector('.attention a').hash";
      const isOpen = `document.querySelector(${story}).checkVisibility()`;
      expect(await tab.evaluate(isOpen)).toBe(false);
      await tab.evaluate("document.querySelector('.attention a').click()");
      await until(() => tab.evaluate(isOpen));

      for (const width of [1360, 768, 320]) {
        const screen = { width, height: 800, deviceScaleFactor: 1, mobile: false };
        await tab.call('Emulation.setDeviceMetricsOverride', screen);
        const widest = await tab.evaluate('document.documentElement.scrollWidth');
        const today = await tab.evaluate(
          "document.querySelector('.today').getBoundingClientRect().right",
        );
        expect(Math.max(widest, today)).toBeLessThanOrEqual(width);
      }

      const brightness = async (value) => {
        const features = [{ name: 'prefers-color-scheme', value }];
        await tab.call('Emulation.setEmulatedMedia', { features });
        const colour = await tab.evaluate('getComputedStyle(document.body).backgroundColor');
        return Number(/\d+/.exec(colour)[0]);
      };
      expect(await brightness('light')).toBeGreaterThan(200);
      expect(await brightness('dark')).toBeLessThan(50);
    } finally {
      demo.kill('SIGINT');
    }
    expect(await exited).toEqual([0, null]);
  }, 300_000);

  test("a file's name stays text, and the policy would stop a script all the same", async () => {
    const name = `"><img src=x onerror="document.title='ran'">`;
    const site = new TestSite({}, { listen: { port: 0, showNames: true } });
    site.put(`inbox/${name}`, codBatch(1, { batchId: '<script>' }));
    await site.once();
    await tab.open((await serve(site)).url);
    expect(await tab.evaluate('document.body.textContent')).toContain(name);
    expect(await tab.evaluate("document.querySelectorAll('img, script').length")).toBe(0);

    await tab.evaluate(`document.body.append(
      Object.assign(document.createElement('script'), { text: "document.title = 'ran'" }))`);
    await until(() =>
      tab.events('Log.entryAdded').some(({ entry }) => entry.source === 'security'),
    );
    expect(await tab.evaluate('document.title')).not.toBe('ran');
  });
});

test("with the manual's nginx settings, the page needs a password and nothing else is served", async () => {
  const manual = read('docs/status-page.md');
  const { listen } = parse(examples(manual, 'yaml')[1]);
  const [host] = listen.hostNames;
  const site = new TestSite({}, { listen: { ...listen, port: 0 } });
  const [{ url }, port] = [await serve(site), await freePort()];

  const openssl = (...args) => execFileSync('openssl', args, { cwd: site.dir, stdio: 'pipe' });
  const certificate = `req -x509 -newkey rsa:2048 -nodes -keyout saigd.key -out saigd.crt`;
  openssl(...certificate.split(' '), '-subj', `/CN=${host}`);
  site.put('saigd.users', `pat:${openssl('passwd', '-6', 'right')}`);
  const server = examples(manual, 'nginx')[0]
    .replace('listen 443', `listen 127.0.0.1:${port}`)
    .replace('http://127.0.0.1:9724/', url)
    .replaceAll('/etc/nginx', site.dir);
  const folders = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
  site.put(
    'nginx.conf',
    `daemon off; user ${userInfo().username}; pid nginx.pid; events {}
    http { access_log off; ${folders.map((name) => `${name}_temp_path ${name};`).join(' ')} ${server} }`,
  );
  const args = ['-p', site.dir, '-c', 'nginx.conf', '-e', 'stderr'];
  const nginx = await startServer('/usr/sbin/nginx', args, port);
  try {
    const get = (route, auth) =>
      ask(
        `https://127.0.0.1:${port}${route}`,
        { auth, headers: { host }, ca: site.read('saigd.crt') },
        request,
      );
    expect([(await get('/')).status, (await get('/', 'pat:wrong')).status]).toEqual([401, 401]);
    expect((await get('/metrics', 'pat:right')).status).toBe(404);
    expect(await get('/', 'pat:right')).toMatchObject({
      status: 200,
      body: expect.stringContaining('TG50012'),
      headers: { 'content-security-policy': expect.stringContaining("default-src 'none'") },
    });
  } finally {
    await nginx.close();
  }
});
