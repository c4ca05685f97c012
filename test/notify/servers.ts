import { once } from 'node:events';
import { createServer } from 'node:http';
import { SMTPServer } from 'smtp-server';

export const MAIL_PASSWORD = 'p@ss/w0rd-canary';
export const HOOK_SECRET = 'hook-canary';

const closers = [];
afterEach(() => Promise.all(closers.splice(0).map((close) => close())));

/** A mail server on loopback that wants a log-in. While `down`, it answers 421. */
export async function startMailServer(options = {}) {
  const state = { mails: [], down: false, logins: 0 };
  const refusal = (responseCode, text) => Object.assign(new Error(text), { responseCode });
  const server = new SMTPServer({
    logger: false,
    disableReverseLookup: true,
    closeTimeout: 1,
    onConnect: (_, done) => done(state.down ? refusal(421, 'try later') : undefined),
    onAuth({ username, password }, _, done) {
      state.logins++;
      if (password === MAIL_PASSWORD) done(null, { user: username });
      else done(refusal(535, `${password} is wrong`));
    },
    onRcptTo: ({ address }, _, done) =>
      done(address.startsWith('gone@') ? refusal(550, 'no such user') : undefined),
    async onData(stream, { envelope }, done) {
      const raw = Buffer.concat(await stream.toArray()).toString();
      const [head, ...body] = raw.split('\r\n\r\n');
      state.mails.push({
        to: envelope.rcptTo.map(({ address }) => address),
        subject: /^Subject: (.*)/m.exec(head.replace(/\r\n /g, ' '))[1],
        text: body.join('\n\n').replaceAll('=\r\n', '').replaceAll('\r', ''),
      });
      done();
    },
    ...options,
  });
  server.on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  closers.push(() => new Promise((resolve) => server.close(resolve)));
  const url = (password = MAIL_PASSWORD, scheme = 'smtp') =>
    `${scheme}://saigd:${encodeURIComponent(password)}@127.0.0.1:${server.server.address().port}`;
  return Object.assign(state, { url });
}

/** Stands in for Teams and Slack. With `status` 0 it never answers. */
export async function startWebhook() {
  const state = { posts: [], paths: [], status: 200 };
  const server = createServer(async (request, response) => {
    const body = JSON.parse(Buffer.concat(await request.toArray()).toString());
    state.paths.push(request.url);
    if (state.status === 200) state.posts.push(body);
    if (state.status) response.writeHead(state.status, { location: '/elsewhere' }).end(request.url);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  closers.push(() => server.close().closeAllConnections());
  return Object.assign(state, {
    url: `http://127.0.0.1:${server.address().port}/${HOOK_SECRET}`,
    hangUp: () => ((state.status = 500), server.closeAllConnections()),
    /** The events of the JSON posts since the last call. */
    take: () => state.posts.splice(0).flatMap(({ events }) => events),
  });
}

export const EMAIL = { to: 'finaid@example.edu', from: 'saigd@example.edu', smtpUrlFile: 'smtp' };
export const WEBHOOK = { urlFile: 'hook' };
