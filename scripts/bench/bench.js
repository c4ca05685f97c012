const { execFileSync, spawnSync } = require('node:child_process');
const { existsSync, statfsSync } = require('node:fs');
const path = require('node:path');

/** What a case is given: the options, a folder of its own, and the means to compare programs. */
class Bench {
  constructor(options) {
    Object.assign(this, options);
  }

  file(name) {
    return path.join(this.dir, name);
  }

  needDisk(bytes) {
    const { bavail, bsize } = statfsSync(this.dir);
    if (bavail * bsize > bytes) return;
    const [needed, free] = [bytes, bavail * bsize].map((size) => (size / 1e9).toFixed(1));
    throw new Error(`${needed} GB of disk are needed and ${free} are free: see --dir, --megabytes`);
  }

  /** Installs the packages of scripts/bench/package.json. */
  needPeerPackages() {
    if (!this.peers || existsSync(path.join(__dirname, 'node_modules'))) return;
    const args = ['install', '--no-package-lock', '--no-audit', '--no-fund'];
    execFileSync('npm', args, { cwd: __dirname, stdio: 'inherit' });
  }

  /** Says so where a program is missing. */
  has(program) {
    const found = spawnSync(program, ['--version']).error === undefined;
    if (!found) console.log(`${program} is not installed, and is left out.`);
    return found;
  }

  /**
   * Runs saigd and its peers in turn, `runs` times over, and prints their medians. Each is
   * `{ name, run }`, where `run` resolves to what `measure` does.
   */
  async compare(title, saigd, peers, bytes = this.bytes) {
    const programs = [saigd, ...(this.peers ? peers : [])];
    const results = programs.map(() => []);
    for (let round = 0; round < this.runs; round++) {
      for (const [index, { run }] of programs.entries()) results[index].push(await run());
    }

    const ours = median(results[0].map(({ seconds }) => seconds));
    const rows = programs.map(({ name }, index) => {
      const all = (key) => results[index].map((result) => result[key] ?? NaN);
      const seconds = median(all('seconds'));
      return [
        name,
        shown(seconds, 2),
        shown(bytes / 1e6 / seconds, 0),
        shown(median(all('cpuSeconds')), 2),
        shown(Math.max(...all('peakMegabytes')), 0),
        index === 0 ? '' : describeRatio(seconds / ours),
      ];
    });
    console.log(`\n${title}`);
    printTable([['', 'seconds', 'MB/s', 'CPU s', 'peak MB', 'saigd'], ...rows]);
  }
}

function describeRatio(ratio) {
  return ratio >= 1 ? `${shown(ratio, 2)}x as fast` : `${shown(1 / ratio, 2)}x as long`;
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function shown(value, decimals) {
  return Number.isNaN(value) ? '-' : value.toFixed(decimals);
}

function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows) {
    const cells = row.map((cell, i) => (i > 0 ? cell.padStart(widths[i]) : cell.padEnd(widths[i])));
    console.log(`  ${cells.join('   ')}`.trimEnd());
  }
}

module.exports = { Bench };
