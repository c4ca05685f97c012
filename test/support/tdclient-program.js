// Stands in for ED's tdclientc, as far as its behaviour is publicly known. Its mailbox, its script
// and its records are files in the install folder: see tdclient.ts.
const fs = require('node:fs');
const path = require('node:path');

const args = process.argv.slice(2);
const transfer = /^transfer=\((.*)\)$/.exec(args.at(-1))?.[1];
const pairs = [...args.slice(0, transfer ? -1 : undefined), ...(transfer?.split(' ') ?? [])];
const value = (key) => pairs.find((pair) => pair.startsWith(`${key}=`))?.slice(key.length + 1);
const job = ['send', 'receive', 'query_file'].find(value)?.replace('_file', '') ?? 'check';

const script = JSON.parse(fs.readFileSync('script.json', 'utf8'));
const fault = script[value('receiveclass')] ?? script[job] ?? {};
const waiting = fs.readdirSync('mailbox').sort();
const classOf = (name) => decodeURIComponent(name.split('#')[1]);

function say(line) {
  try {
    fs.writeSync(1, `${line}\n`);
  } catch (error) {
    // Node ignores SIGPIPE, which kills a program in C.
    if (error.code !== 'EAGAIN') process.kill(process.pid, 'SIGKILL');
  }
}

function fail(line) {
  say(line);
  process.exit(1);
}

function isRunning(pid) {
  try {
    return fs.readFileSync(`/proc/${pid}/cmdline`).length > 0;
  } catch {
    return false;
  }
}

/** Waits for `release()`. It gives up when the install is removed, so no test leaves it behind. */
function hold() {
  fs.writeFileSync('holding', String(process.pid));
  const pause = new Int32Array(new SharedArrayBuffer(4));
  while (fs.existsSync('holding')) Atomics.wait(pause, 0, 0, 20);
}

const earlier = fs.readFileSync('runs.ndjson', 'utf8').split('\n').filter(Boolean);
const overlapped = earlier.some((line) => isRunning(JSON.parse(line).pid));
const record = {
  job,
  args,
  pid: process.pid,
  parent: process.ppid,
  overlapped,
  variables: Object.keys(process.env),
};
fs.appendFileSync('runs.ndjson', `${JSON.stringify(record)}\n`);

say('TLS master secret: CANARY-TLS-SECRET');
if (overlapped) fail('Another run is using this install');
if (!process.env.LD_LIBRARY_PATH?.split(':').includes(process.cwd())) fail('Cannot load libraries');

const ini = fs.readFileSync('tdclient.ini', 'utf8');
const setting = (key) => RegExp(`^${key}=(.*)`, 'm').exec(ini)?.[1];
if (script.rewritesIni) fs.appendFileSync('tdclient.ini', `LASTRUN=${earlier.length}\n`);
if ((setting(`PASSWORD_${value('ftpuserid')}`) ?? setting('PASSWORD')) !== 'good') {
  if (fault.holdLogin) hold();
  say('530 FTP login failed for CANARY-TLS-SECRET');
  if (fault.hold) hold();
  process.exit(1);
}
if (fault.failBefore) fail('Connection timed out');
if (fault.doNothing) process.exit(0);

if (job === 'query') {
  const row = fault.row ?? 'AVAILABLE TG71900,CLS=%,XXX,BAT=,';
  const lines = row ? waiting.map((name) => `${row.replace('%', classOf(name))}\r\n`) : [];
  if (lines.length > 0) fs.appendFileSync(value('query_file'), lines.join(''));
} else if (job === 'receive') {
  const names = waiting.filter((name) => classOf(name) === value('receiveclass'));
  if (names.length === 0) say('No files found on server to be received');
  for (const name of names) {
    const bytes = fs.readFileSync(path.join('mailbox', name));
    fs.rmSync(path.join('mailbox', name));
    fs.appendFileSync(value('receive'), bytes.subarray(0, bytes.length >> 1));
    if (fault.hold) hold();
    say('50% received');
    fs.appendFileSync(value('receive'), bytes.subarray(bytes.length >> 1));
  }
} else if (job === 'send') {
  const secfile = /other_comp_parms='secfile=(.*)'/.exec(transfer)?.[1];
  if (!secfile || !fs.existsSync(secfile)) fail('Cannot open the secfile');
  const name = String(fs.readdirSync('sent').length).padStart(6, '0');
  fs.copyFileSync(value('send'), path.join('sent', name));
}
if (fault.hold && job !== 'receive') hold();
if (!fault.silent) say(`Exit status: ${fault.status ?? 'SUCCESS (000000)'}`);
process.exit(fault.exitCode ?? 0);
