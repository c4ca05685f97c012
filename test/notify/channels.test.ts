import { readSettings } from '../../src/config/settings.js';
import { checkChannels } from '../../src/daemon/check/check-channels.js';
import { entryOf } from '../../src/log/log.js';
import { mailServerOf, smtpOptionsOf } from '../../src/notify/channels/email.js';
import { messageOf } from '../../src/notify/message.js';
import { send } from '../../src/notify/send.js';
import { TestSite } from '../support/site.js';
import { EMAIL, WEBHOOK, startMailServer, startWebhook } from './servers.js';

function settingsOf(notify, files = {}) {
  const site = new TestSite({}, { notify });
  for (const [name, text] of Object.entries(files)) site.put(name, text);
  return readSettings(site.config).settings;
}

const trial = async (notify, files) => (await checkChannels(settingsOf(notify, files), true))[0];

test.each([
  [{}, 'needs exactly one of command, email and webhook'],
  [{ command: 'x', webhook: WEBHOOK }, 'needs exactly one of'],
  [{ webhook: { url: 'https://example.edu/secret' } }, 'never put a secret in this file'],
  [{ email: { ...EMAIL, smtpUrlEnv: 'SMTP' } }, 'needs either smtpUrlEnv or smtpUrlFile'],
  [{ email: { ...EMAIL, to: 'a@example.edu\nBcc: b@example.edu' } }, 'must be one email address'],
  [[{ command: 'x', events: 'batch.lost' }], 'must be default or the name of a log event'],
  [{ webhook: { ...WEBHOOK, format: 'team' } }, 'must be one of json, slack, teams'],
])('notify: %j is refused', (notify, why) => {
  expect(() => settingsOf(notify)).toThrow(why);
});

describe('email', () => {
  test('logs in, reaches those whom the server takes, and names the others', async () => {
    const server = await startMailServer();
    const email = { ...EMAIL, to: ['Aid Office <a@example.edu>', 'gone@example.edu'] };
    expect(await trial({ email }, { smtp: `\ufeff${server.url()}\r\n` })).toMatchObject({
      message: 'email 1: the mail server refused gone@example.edu',
    });
    expect(server.mails).toMatchObject([
      { to: ['a@example.edu'], subject: 'saigd: This is a trial. Nothing needs attention.' },
    ]);
  });

  test('quotes neither a wrong password, a URL that cannot be read, nor the server', async () => {
    const server = await startMailServer();
    const urls = [server.url('canary'), 'smtp://u:25/canary@127.0.0.1', `${server.url()}?canary=1`];
    const messages = [];
    for (const smtp of urls) messages.push((await trial({ email: EMAIL }, { smtp })).message);
    expect(messages).toEqual([
      'email 1: the mail server refused the log-in (535)',
      expect.stringContaining('must hold smtp://user:password@host:port'),
      expect.stringContaining('with nothing after the port'),
    ]);
    expect(messages.join()).not.toContain('canary');
  });

  test('gives no password to a server whose certificate is not trusted', async () => {
    const server = await startMailServer({ secure: true });
    const { message } = await trial({ email: EMAIL }, { smtp: server.url(undefined, 'smtps') });
    expect([message, server.logins]).toEqual([expect.stringContaining('certificate'), 0]);
  });

  test.each([
    ['smtp://u:p@mail.example.edu', 587, true, true],
    ['smtp://u:p@127.0.0.1.example.edu:25', 25, true, true],
    ['smtp://mail.example.edu', 25, false, true],
    ['smtps://u:p@mail.example.edu', 465, true, true],
    ['smtp://u:p@LOCALHOST', 587, false, false],
    ['smtp://u:p@[::1]:2525', 2525, false, false],
  ])('%s: port %d, TLS required %s, verified %s', (smtp, port, requireTLS, rejectUnauthorized) => {
    const [{ email }] = settingsOf({ email: EMAIL }, { smtp }).notify;
    expect(smtpOptionsOf(mailServerOf(email))).toMatchObject({
      port,
      requireTLS,
      tls: { rejectUnauthorized },
    });
  });

  test('gives up on a server that never greets', async () => {
    const server = await startMailServer({ onConnect() {} });
    expect(
      await trial({ email: EMAIL, timeoutSeconds: 0.3 }, { smtp: server.url() }),
    ).toMatchObject({
      verdict: 'failed',
      message: 'email 1: the server did not answer within 0.3 s',
    });
  });
});

describe('a webhook', () => {
  test('follows no redirect, waits no longer than it may, and quotes no URL', async () => {
    const hook = await startWebhook();
    const messages = [];
    for (hook.status of [307, 500, 0]) {
      const notify = { webhook: WEBHOOK, timeoutSeconds: hook.status ? 60 : 0.3 };
      messages.push((await trial(notify, { hook: hook.url })).message);
    }
    expect(messages).toEqual([
      'webhook 1: the server answered 307, a redirect, which is not followed',
      'webhook 1: the server answered 500',
      'webhook 1: the server did not answer within 0.3 s',
    ]);
    expect(hook.paths).not.toContain('/elsewhere');
  });

  async function posted(format, entries) {
    const hook = await startWebhook();
    const settings = settingsOf({ webhook: { ...WEBHOOK, format } }, { hook: hook.url });
    await send(settings, settings.notify[0], entries, new AbortController().signal);
    return hook.posts[0];
  }
  const MARKUP = '<!channel> [x](https://example.com) & *y*';
  const late = [entryOf('class.late', `${MARKUP}\r\nBcc: z`)];

  test('gives Slack only plain text', async () => {
    const { text, mrkdwn, blocks } = await posted('slack', late);
    expect([text, mrkdwn]).toEqual([
      'saigd: &lt;!channel&gt; [x](https://example.com) &amp; *y*\\u000d\\u000aBcc: z',
      false,
    ]);
    expect(blocks.map((block) => block.text)).toMatchObject(
      Array(2).fill({ type: 'plain_text', text: expect.stringContaining(MARKUP) }),
    );
  });

  test('gives Teams an Adaptive Card whose text is not read as Markdown', async () => {
    const { type, attachments } = await posted('teams', late);
    const [{ contentType, content }] = attachments;
    expect([type, contentType, content.type]).toEqual([
      'message',
      'application/vnd.microsoft.card.adaptive',
      'AdaptiveCard',
    ]);
    expect(content.body).toMatchObject(
      [MARKUP, MARKUP, 'ask the sender'].map((text) => ({
        type: 'RichTextBlock',
        inlines: [{ type: 'TextRun', text: expect.stringContaining(text) }],
      })),
    );
  });

  test('keeps a flood within what Teams and Slack take, and shows what is rare in it', async () => {
    const flood = Array.from({ length: 100 }, (_, batch) =>
      entryOf('batch.held', 'x'.repeat(5000), { batch }),
    );
    const entries = [...flood, entryOf('login.refused', '')];
    const card = JSON.stringify(await posted('teams', entries));
    expect(card.length).toBeLessThan(28_000);
    expect(card).toMatch(
      /saigd: 101 problems.*the log-in was refused.*And 90 more batch.held events/,
    );
    expect((await posted('slack', entries)).blocks.length).toBeLessThanOrEqual(50);
  });
});

test('a class that may be a name, as that of jrobinso.txt, does not leave the site', () => {
  const held = (name) =>
    entryOf('batch.held', `${name} batch 2 is held: no route takes class ${name}`, {
      class: name,
      batch: 2,
    });
  const { events } = messageOf(['JROBINSO', 'IDSA27OP'].map(held), settingsOf([]));
  expect(events).toMatchObject([
    { class: undefined, message: 'batch 2 is held: no route takes its class' },
    { class: 'IDSA27OP', message: 'IDSA27OP batch 2 is held: no route takes class IDSA27OP' },
  ]);
});
