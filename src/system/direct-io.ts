import { constants } from 'node:fs';
import { type FileHandle, open, statfs } from 'node:fs/promises';
import { errorCode } from './errors.js';

/** ext4 and XFS. On a network share, each direct write would wait for the server's disk. */
const LOCAL_FILE_SYSTEMS: readonly number[] = [0xef53, 0x58465342];

const WASM_PAGE_BYTES = 64 * 1024;

declare const WebAssembly: { Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer } };

/** A second handle on an open file, whose writes skip the page cache. Undefined where there is none. */
export async function openDirect({ fd }: FileHandle): Promise<FileHandle | undefined> {
  const sameFile = `/proc/self/fd/${fd}`; // Its name may lead to another file by now.
  try {
    if (!LOCAL_FILE_SYSTEMS.includes((await statfs(sameFile)).type)) return undefined;
    return await open(sameFile, constants.O_WRONLY | constants.O_DIRECT);
  } catch {
    return undefined;
  }
}

/** Resolves to the number of bytes written: none, where memory, length or position is not aligned. */
export async function writeDirect(
  direct: FileHandle,
  block: Uint8Array,
  position: number,
): Promise<number> {
  try {
    return (await direct.write(block, 0, block.length, position)).bytesWritten;
  } catch (error) {
    if (errorCode(error) === 'EINVAL') return 0;
    throw error;
  }
}

/** Memory that starts at a page, which in Node only WebAssembly's does. Failing that, any memory. */
export function alignedMemory(bytes: number): Buffer {
  try {
    const { buffer } = new WebAssembly.Memory({ initial: Math.ceil(bytes / WASM_PAGE_BYTES) });
    return Buffer.from(buffer, 0, bytes);
  } catch {
    return Buffer.alloc(bytes); // It reserves gigabytes of addresses, which `ulimit -v` may forbid.
  }
}
