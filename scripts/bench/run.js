// Runs the cases in cases/. Each exports `run(bench)`; see bench.js for what that is given.
const { mkdtempSync, readdirSync, rmSync } = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { parseArgs } = require('node:util');
const { Bench } = require('./bench.js');
const { stopRunning } = require('./measure.js');

const CASES = readdirSync(path.join(__dirname, 'cases')).map((file) => path.basename(file, '.js'));

const USAGE = `Usage: npm run bench -- [options] [case ...]

Cases: ${CASES.join(', ')} (default: all)

  --quick        about five minutes: 200 MB, one run, and fewer layouts and batches
  --megabytes N  the size of the input (default 1000)
  --runs N       how often each program runs (default 3)
  --dir DIR      where data and outputs go for the while (default ${os.tmpdir()})
  --discard      time with outputs sent to /dev/null, not to a file
  --no-peers     run saigd alone`;

function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      quick: { type: 'boolean', default: false },
      megabytes: { type: 'string' },
      runs: { type: 'string' },
      dir: { type: 'string', default: os.tmpdir() },
      discard: { type: 'boolean', default: false },
      'no-peers': { type: 'boolean', default: false },
      help: { type: 'boolean', default: false },
    },
  });
  const bytes = Number(values.megabytes ?? (values.quick ? 200 : 1000)) * 1e6;
  const runs = Number(values.runs ?? (values.quick ? 1 : 3));
  const known = positionals.every((name) => CASES.includes(name));
  if (values.help || !known || !(bytes > 0) || !Number.isInteger(runs) || runs < 1) {
    console.log(USAGE);
    process.exit(values.help ? 0 : 2);
  }
  const cases = positionals.length > 0 ? positionals : CASES;
  return { ...values, bytes, runs, cases, peers: !values['no-peers'] };
}

async function main() {
  const options = readOptions();
  const gigabytes = Math.round(os.totalmem() / 2 ** 30);
  console.log(
    `${os.availableParallelism()} cores (${os.cpus()[0]?.model.trim()}), ${gigabytes} GB, ` +
      `${os.type()} ${os.release()}, Node ${process.versions.node}. Medians of ${options.runs}.`,
  );

  let dir;
  const cleanUp = () => dir && rmSync(dir, { recursive: true, force: true });
  process.on('exit', () => {
    stopRunning();
    cleanUp();
  });
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

  for (const name of options.cases) {
    dir = mkdtempSync(path.join(path.resolve(options.dir), 'saigd-bench-'));
    await require(`./cases/${name}.js`).run(new Bench({ ...options, dir }));
    cleanUp();
  }
}

main().catch((error) => {
  console.error(`bench: ${error.message}`);
  process.exit(1);
});
