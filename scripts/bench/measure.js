const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const { closeSync, openSync, readFileSync } = require('node:fs');
const path = require('node:path');

const SAIGD = [process.execPath, path.join(__dirname, '..', '..', 'dist', 'cli', 'main.js')];

/** GNU time tells a process's CPU time and peak memory. Without it, there is only elapsed time. */
const hasGnuTime = spawnSync('time', ['-f', '', 'true']).status === 0;

const running = new Set();

/** Runs a whole process. `stdout` is a file, and `dir` a folder for its figures. */
async function measure(command, { dir, stdout = '/dev/null', env }) {
  const figures = path.join(dir, 'time.txt');
  const [file, ...args] = hasGnuTime
    ? ['time', '-f', '%U %S %M', '-o', figures, ...command]
    : command;
  const out = openSync(stdout, 'w');
  const started = performance.now();
  const child = spawn(file, args, {
    stdio: ['ignore', out, 'pipe'],
    env: { ...process.env, ...env },
    detached: true, // A group of its own, so that what `time` starts can be stopped with it.
  });
  closeSync(out);
  running.add(child);
  let said = '';
  child.stderr.on('data', (chunk) => (said = `${said}${chunk}`.slice(-2000)));
  const [code] = await once(child, 'close').finally(() => running.delete(child));
  const seconds = (performance.now() - started) / 1000;
  if (code !== 0) throw new Error(`${command.slice(0, 3).join(' ')} failed:\n${said}`);
  if (!hasGnuTime) return { seconds };
  const [user, system, kilobytes] = readFileSync(figures, 'utf8').split(' ').map(Number);
  return { seconds, cpuSeconds: user + system, peakMegabytes: kilobytes / 1024 };
}

function stopRunning() {
  for (const { pid } of running) process.kill(-pid);
}

module.exports = { SAIGD, measure, stopRunning };
