import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, readlinkSync } from 'node:fs';
import path from 'node:path';
import { DurableFile } from '../../src/system/durable.js';
import { OutputFile } from '../../src/system/output-file.js';
import { WriteBehind } from '../../src/system/write-behind.js';
import { scratch } from '../support/scratch.js';

const MIB = 1024 * 1024;
const BYTES = randomBytes(23 * MIB);

/** Writes in pieces of an odd size, from one buffer that is spoilt after each. */
async function writeInPieces(file: OutputFile, bytes: Buffer) {
  const piece = Buffer.alloc(700_001);
  for (let at = 0; at < bytes.length; at += piece.length) {
    await file.write(piece.subarray(0, bytes.copy(piece, 0, at)));
    piece.fill(0);
  }
}

function handlesIn(folder: string) {
  return readdirSync('/proc/self/fd')
    .map((fd) => `/proc/self/fd/${fd}`)
    .filter((link) => existsSync(link) && readlinkSync(link).startsWith(folder));
}

describe('an output file', () => {
  test('holds what was written, wherever it ends, also beside others and after them', async () => {
    const folder = scratch();
    const writeAndCompare = async (size: number) => {
      const [name, bytes] = [path.join(folder, String(size)), BYTES.subarray(BYTES.length - size)];
      const file = await OutputFile.create(name, 0o640);
      await writeInPieces(file, bytes);
      await file.finish();
      return readFileSync(name).equals(bytes);
    };
    for (const sizes of [
      [0, 16 * MIB + 1, 22 * MIB],
      [16 * MIB, 20 * MIB + 4096, 23 * MIB - 1],
    ])
      expect(await Promise.all(sizes.map(writeAndCompare))).toEqual([true, true, true]);
    expect(handlesIn(folder)).toEqual([]);
  });

  test('leaves no name and no handle when it is discarded during a write', async () => {
    const folder = scratch();
    const file = await OutputFile.create(path.join(folder, 'a'), 0o600);
    await file.write(BYTES.subarray(0, 18 * MIB));
    await file.discard();
    expect([readdirSync(folder), handlesIn(folder)]).toEqual([[], []]);
  });

  test('takes blocks that cannot skip the page cache', async () => {
    const name = path.join(scratch(), 'a');
    const file = await DurableFile.create(name);
    await file.writeUncached(BYTES.subarray(1, 100));
    await file.writeUncached(BYTES.subarray(100, 100 + MIB));
    await file.finish();
    expect(readFileSync(name).equals(BYTES.subarray(1, 100 + MIB))).toBe(true);
  });
});

test('nothing is written behind a write that has failed', async () => {
  const blocks = [];
  const behind = new WriteBehind(Buffer.alloc(4), async (block) => {
    if (blocks.push(String(block)) === 2) throw new Error('the disk is full');
  });
  await expect(behind.add(Buffer.from('abcdefgh'))).rejects.toThrow('the disk is full');
  await expect(behind.flush()).rejects.toThrow('the disk is full');
  expect(blocks).toEqual(['ab', 'cd']);
});
