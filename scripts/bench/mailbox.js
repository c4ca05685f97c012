const { execFileSync } = require('node:child_process');
const { linkSync, mkdirSync, rmSync, writeFileSync } = require('node:fs');
const { makePayload } = require('./data.js');
const { loadTestSupport } = require('./test-support.js');
const { SAIGD, measure } = require('./measure.js');

/** A mailbox on a private OpenSSH server, with the means to time saigd and `sftp` on it. */
async function withMailbox(bench, { roundTripMs = 0 }, work) {
  const sshd = await loadTestSupport('openssh').startOpenSsh(bench.file('sshd'));
  const proxy =
    roundTripMs > 0 && (await loadTestSupport('proxy').startProxy(sshd.port, { roundTripMs }));
  const { username, privateKeyFile, knownHostsFile } = sshd;
  const [inbox, outbox, config] = ['inbox', 'outbox', 'saigd.yaml'].map((name) => bench.file(name));
  const { port } = proxy || sshd;

  const mailbox = {
    /** Empties the mailbox and the site, and lets the disk come to rest. */
    reset() {
      for (const name of ['inbox', 'outbox', 'data', 'out'])
        rmSync(bench.file(name), { recursive: true, force: true });
      for (const folder of [inbox, outbox, bench.file('out')]) mkdirSync(folder);
      execFileSync('sync');
    },

    /** `saigd run --once` with one route, or none. */
    poll(route, settings = {}, saigd = SAIGD) {
      const transport = {
        type: 'sftp',
        host: '127.0.0.1',
        port,
        username,
        privateKeyFile,
        knownHostsFile,
        inbox,
        outbox,
      };
      const mailboxes = [
        { id: 'TGN4866', settleSeconds: 0, transport, routes: route ? [route] : [] },
      ];
      writeFileSync(config, JSON.stringify({ dataDir: 'data', mailboxes, ...settings }));
      return measure([...saigd, 'run', '--once', '-c', config], { dir: bench.dir });
    },

    /** Times a poll of one file. */
    pollOf(file, route, settings) {
      mailbox.reset();
      linkSync(file, `${inbox}/batch`);
      return mailbox.poll(route, settings);
    },

    /** Times `sftp` getting a file into out/, and `sync` after it if asked. */
    get(file, { sync }) {
      mailbox.reset();
      const options = [
        '-q',
        '-F',
        'none',
        '-P',
        String(port),
        '-i',
        privateKeyFile,
        '-o',
        `UserKnownHostsFile=${knownHostsFile}`,
      ];
      const sftp = ['sftp', ...options, `${username}@127.0.0.1:${file}`, bench.file('out/batch')];
      return measure(sync ? ['sh', '-c', '"$@" && sync', 'sh', ...sftp] : sftp, { dir: bench.dir });
    },
  };
  try {
    await work(mailbox);
  } finally {
    if (proxy) await proxy.close();
    await sshd.close();
  }
}

/** An `oig/loan` payload, and the same in its envelope. */
async function makeLoanBatch(bench, bytes) {
  const payload = makePayload(bench.file('payload.dat'), 'oig/loan', bytes);
  const wrapped = bench.file('wrapped.dat');
  const address = ['--to', 'TGN4866', '--class', 'NIGLOAOP', '--batch-id', 'LOANA'];
  await measure([...SAIGD, 'wrap', payload.file, ...address], { dir: bench.dir, stdout: wrapped });
  return { ...payload, wrapped, megabytes: Math.round(payload.bytes / 1e6) };
}

function assertSameBytes(a, b) {
  execFileSync('cmp', [a, b]);
}

module.exports = { assertSameBytes, makeLoanBatch, withMailbox };
