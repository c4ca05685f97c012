import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  closeSync,
  openSync,
  readFileSync,
  readdirSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { NUMBERED, PAYLOAD, layoutDir, wrapped } from '../library/refunds.js';
import { MAIN, parseLines, saigd } from '../support/saigd.js';
import { scratch } from '../support/scratch.js';

const OWN = ['--layout-dir', layoutDir()];
const BAD_DATE = PAYLOAD.replace('20260301', '20260230');
const XML = '<?xml version="1.0"?>\n<CommonRecord><a>1</a></CommonRecord>\n';

function save(name, content) {
  const file = path.join(scratch(), name);
  writeFileSync(file, content);
  return file;
}

describe('decode', () => {
  test("takes the layout from an EDconnect file's name", async () => {
    const { code, stdout, stderr } = await saigd(['decode', save('refundop.001', PAYLOAD), ...OWN]);
    expect([code, parseLines(stdout), stderr]).toEqual([0, NUMBERED, '']);
  });

  test('names the place of a finding, goes on to the next batch and exits 1', async () => {
    const input = wrapped(BAD_DATE) + wrapped();
    const { code, stdout, stderr } = await saigd(['decode', '-', ...OWN], { input });
    expect([code, parseLines(stdout).slice(-4)]).toEqual([1, NUMBERED]);
    expect(stderr).toMatch(/^REFUNDOP batch 1, line 2, paid \(12-19\): /);
    expect(stderr).not.toMatch(/SAMPLE|20260230/);
  });

  test('writes CSV of the good records where it is told to skip, and not to escape', async () => {
    const input = wrapped(PAYLOAD.replace('20260302', '20261302'));
    const flags = ['--format', 'csv', '--on-error', 'skip', '--no-escape-formulas'];
    expect(await saigd(['decode', '-', ...OWN, ...flags], { input })).toMatchObject({
      code: 0,
      stdout: 'kind,name,paid,amount,note\nD,SAMPLE,2026-03-01,123.45,=A1\n',
      stderr: expect.stringContaining('1 skipped'),
    });
  });

  test('says that its output is not to be used when a total is wrong after many records', async () => {
    const input = PAYLOAD.replace(/^DSAMPLE.*\n/m, (line) => line.repeat(50_000));
    const { code, stdout, stderr } = await saigd(['decode', '-', '--layout', 'refunds', ...OWN], {
      input,
    });
    expect([code, stdout.length > 0]).toEqual([1, true]);
    expect(stderr).toMatch(
      /count .*rejected.*saigd: the output is wrong or incomplete; do not use it\n$/s,
    );
  });

  test('passes XML through unchanged', async () => {
    const result = await saigd(['decode', '-', '--layout', 'xml'], { input: wrapped(XML) });
    expect(result).toMatchObject({ code: 0, stdout: XML });
  });
});

describe('validate', () => {
  test('lists findings on standard output and verdicts on standard error', async () => {
    const input = wrapped() + wrapped(BAD_DATE);
    expect(await saigd(['validate', '-', ...OWN], { input })).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/^REFUNDOP batch 2, line 2, paid \(12-19\): .*\n$/),
      stderr:
        'REFUNDOP batch 1: accepted as refunds, 4 records\nREFUNDOP batch 2: rejected, 1 error\n',
    });
  });

  test('--json gives a report for each batch', async () => {
    const { code, stdout } = await saigd(['validate', '-', '--json', ...OWN], { input: wrapped() });
    expect([code, JSON.parse(stdout)]).toMatchObject([0, { ok: true, batches: [{ records: 4 }] }]);
  });
});

describe('encode', () => {
  const encode = (input) =>
    saigd(['encode', '-', '--layout', 'refunds', '--set', 'office=NY', ...OWN], { input });

  test('works out the totals, and takes what the input lacks from --set', async () => {
    const csv = 'name,paid,amount,note\nSAMPLE,2026-03-01,123.45,=A1\nTESTNAME,2026-03-02,-.45,\n';
    expect(await encode(csv)).toMatchObject({ code: 0, stdout: PAYLOAD });
  });

  test('writes nothing of what it refuses', async () => {
    expect(await encode('name,amount\nSAMPLE,1\nSAMPLE,lots\n')).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(/^line 3, amount/),
    });
  });
});

describe('wrap', () => {
  const wrap = (input) =>
    saigd(['wrap', '-', '--to', 'tg50012', '--class', 'refundop', '--batch-id', '7'], { input });

  test("wraps a file's text, without its byte-order mark", async () => {
    expect(await wrap(`\ufeff${PAYLOAD}`)).toMatchObject({ code: 0, stdout: wrapped() });
  });

  test('refuses the nothing that a failed command leaves in a pipe', async () => {
    expect(await wrap('')).toMatchObject({
      code: 1,
      stdout: '',
      stderr: 'saigd: the payload is empty\n',
    });
  });

  test('refuses a file that is already wrapped', async () => {
    expect(await wrap(wrapped())).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('already wrapped'),
    });
  });
});

describe('unwrap', () => {
  test('writes payloads to standard output', async () => {
    const result = await saigd(['unwrap', '-'], { input: wrapped() + wrapped(XML) });
    expect(result).toMatchObject({ code: 0, stdout: PAYLOAD + XML });
  });

  test('--out writes a private file for each good batch, and never overwrites', async () => {
    const out = path.join(scratch(), 'out');
    const input = wrapped() + wrapped().replace('BAT=7', 'BAT=8') + wrapped(XML);
    expect(await saigd(['unwrap', '-', '--out', out], { input })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^REFUNDOP batch 2, line 12: .*does not match/),
    });
    const again = await saigd(['unwrap', '-', '--out', out], { input: wrapped('other\n') });
    expect(again).toMatchObject({ code: 1, stderr: expect.stringContaining('already there') });

    const files = readdirSync(out).map((name) => {
      const file = path.join(out, name);
      return [name, readFileSync(file, 'utf8'), statSync(file).mode & 0o777];
    });
    expect(files).toEqual([
      ['REFUNDOP-1.dat', PAYLOAD, 0o600],
      ['REFUNDOP-3.dat', XML, 0o600],
    ]);
  });

  test('--out makes a relative folder, and leaves the folders above it alone', async () => {
    const cwd = scratch();
    chmodSync(cwd, 0o755);
    const result = await saigd(['unwrap', '-', '--out', 'new/out'], { input: wrapped(), cwd });
    expect(result).toMatchObject({ code: 0, stdout: 'new/out/REFUNDOP-1.dat\n' });
    expect(statSync(cwd).mode & 0o777).toBe(0o755);
  });

  test('--out keeps nothing of a gzip file whose checksum is wrong', async () => {
    const out = scratch();
    const input = gzipSync(wrapped() + wrapped('1234567\n'.repeat(200_000)));
    input[input.length - 6] ^= 1;
    expect((await saigd(['unwrap', '-', '--out', out], { input })).code).toBe(1);
    expect(readdirSync(out)).toEqual([]);
  });
});

test('layouts lists the catalogue with classes, and the fields of one layout', async () => {
  expect((await saigd(['layouts'])).stdout).toMatch(/^nslds\/cohort-default-rate .*NSLCDROP/m);
  const { stdout } = await saigd(['layouts', 'refunds', ...OWN]);
  expect(stdout).toMatch(/^20 +7 +amount +decimal +scale 2, leading sign$/m);
  expect(stdout).toContain('T.total sums D.amount');
  const json = JSON.parse((await saigd(['layouts', 'refunds', '--json', ...OWN])).stdout);
  expect(json.records[1].fields[2]).toMatchObject({ name: 'paid', at: 12, length: 8 });
});

test('sample stops quietly when its reader leaves', async () => {
  const child = spawn(process.execPath, [MAIN, 'sample', 'oig/loan', '--records', '1000000000']);
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect([await once(child, 'close'), stderr]).toEqual([[0, null], '']);
});

test.each([[['layouts']], [['layouts', '--json']]])(
  '%j fails where its output cannot be written',
  (args) => {
    const readOnly = openSync(save('report', ''), 'r');
    const { status, stderr } = spawnSync(process.execPath, [MAIN, ...args], {
      stdio: ['ignore', readOnly, 'pipe'],
    });
    closeSync(readOnly);
    expect([status, String(stderr)]).toEqual([1, expect.stringMatching(/^saigd: EBADF.*\n$/)]);
  },
);

test.each([
  [['decode', '-'], '?\n', 'give one with --layout (`saigd layouts` lists them)'],
  [['validate', '-', '--json'], '?\n', 'give one with --layout (`saigd layouts` lists them)'],
  [
    ['encode', '-', '--layout', 'cod/receipt'],
    'file_id,status_code\n42,P\n',
    'give the value with --set',
  ],
  [['encode', '-', '--layout', 'cod/send'], '{}\n', '--record can say it too'],
])('%j names the flag that would help', async (args, input, advice) => {
  const { stdout, stderr } = await saigd(args, { input });
  expect(stdout + stderr).toContain(advice);
});

test.each([
  [['decode', 'missing.dat'], /there is no file missing.dat/],
  [['decode', '-'], /no layout fits/],
  [['decode', '-', '--layout', 'cod/sent'], /did you mean cod\/send/],
  [['wrap', '-', '--to', 'nobody', '--class', 'REFUNDOP'], /a mailbox is TG or FT/],
  [['sample', 'cod/send', '--records', 'many'], /must be a whole number/],
])('%j is wrong usage', async (args, message) => {
  expect(await saigd(args, { input: 'what is this?\n' })).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

describe('options for doubtful files', () => {
  const run = (args: string[], input: string) => saigd([...args, '-', ...OWN], { input });

  test.each([[[]], [['--json']]])('validate --strict %j exits 1 on a warning', async (flags) => {
    const miscounted = wrapped().replace(/(O\*N95.*BAT=[^,]*,) */, '$1   99');
    const codeOf = async (args, input) => (await run(['validate', ...flags, ...args], input)).code;
    expect(await codeOf([], miscounted)).toBe(0);
    expect(await codeOf(['--strict'], miscounted)).toBe(1);
    expect(await codeOf(['--strict'], wrapped())).toBe(0);
  });

  test('validate --strict --json is not ok where it exits 1', async () => {
    const miscounted = wrapped().replace(/(O\*N95.*BAT=[^,]*,) */, '$1   99');
    const { stdout } = await run(['validate', '--strict', '--json'], miscounted);
    expect(JSON.parse(stdout)).toMatchObject({ ok: false, batches: [{ outcome: 'accepted' }] });
  });

  test.each([
    ['50%', 0],
    ['0', 1],
    ['many', 2],
  ])('--max-skipped %s exits %s with one bad detail of two', async (limit, code) => {
    const args = ['validate', '--on-error', 'skip', '--max-skipped', limit];
    expect((await run(args, wrapped(BAD_DATE))).code).toBe(code);
  });

  test('--short-lines pad reads a line that seems cut', async () => {
    const args = ['validate', '--layout', 'oig/loan-dis'];
    const line = '2026030120260302  5500\n';
    expect((await run(args, line)).code).toBe(1);
    expect((await run([...args, '--short-lines', 'pad'], line)).code).toBe(0);
  });

  test('--line-numbers puts _line first in CSV', async () => {
    const { stdout } = await run(['decode', '--format', 'csv', '--line-numbers'], wrapped());
    expect(stdout).toMatch(/^_line,kind,name,paid,amount,note\n2,D,SAMPLE,/);
  });

  test('wrap refuses an OIG part with no batch id', async () => {
    const args = ['wrap', '-', '--to', 'TGN4866', '--class', 'NIGLDIOP'];
    expect(await saigd(args, { input: 'x\n' })).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('--batch-id'),
    });
    expect((await saigd([...args, '--batch-id', 'LONDISBA'], { input: 'x\n' })).code).toBe(0);
  });
});
