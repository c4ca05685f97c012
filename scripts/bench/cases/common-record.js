const { strictEqual } = require('node:assert');
const { execFileSync } = require('node:child_process');
const { readFileSync, rmSync, statSync } = require('node:fs');
const path = require('node:path');
const { SAIGD, measure } = require('../measure.js');

const LAYOUT = 'cod/common-record';
const MOST_BYTES = 100e6;
const AS_CSV = ['--format', 'csv', '--record', 'disbursement'];

exports.run = async (bench) => {
  const wanted = Math.min(MOST_BYTES, bench.bytes);
  bench.needDisk(13 * wanted);
  const { dir } = bench;
  const [file, output, counted] = ['document.xml', 'output', 'count.txt'].map((name) =>
    bench.file(name),
  );
  const sample = async (students) => {
    await measure([...SAIGD, 'sample', LAYOUT, '--records', String(students)], {
      dir,
      stdout: file,
    });
    return statSync(file).size;
  };
  const bytes = await sample(Math.ceil((200 * wanted) / (await sample(200))));
  execFileSync('sync');

  const decode = (args, stdout) =>
    measure([...SAIGD, 'decode', file, '--layout', LAYOUT, ...args], { dir, stdout });
  const saigd = (args) => ({
    name: 'saigd',
    run: async () => {
      const result = await decode(args, bench.discard ? '/dev/null' : output);
      rmSync(output, { force: true });
      return result;
    },
  });
  const bare = [process.execPath, path.join(__dirname, '../peers/saxes.js'), file, 'Disbursement'];
  const saxes = { name: 'saxes, bare pass', run: () => measure(bare, { dir, stdout: counted }) };

  const title = (what) => `${LAYOUT}, ${Math.round(bytes / 1e6)} MB, ${what}`;
  await bench.compare(title('as ndjson'), saigd([]), [saxes], bytes);
  await bench.compare(title('its disbursements as csv'), saigd(AS_CSV), [saxes], bytes);
  if (!bench.peers) return;

  await decode(AS_CSV, output);
  const rows = readFileSync(output, 'latin1').trimEnd().split('\n').length - 1;
  strictEqual(rows, Number(readFileSync(counted, 'utf8')));
  console.log(`  saxes agrees: ${rows} disbursements.`);
};
