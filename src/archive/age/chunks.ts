import { createCipheriv, createDecipheriv } from 'node:crypto';

// The payload of an age file, as "The age file format" (C2SP) defines it: chunks of 64 KiB, each
// with a tag. Only the last is shorter, and it is empty only if the whole payload is.

export const CHUNK_BYTES = 64 * 1024;
const TAG_BYTES = 16;
export const SEALED_BYTES = CHUNK_BYTES + TAG_BYTES;

const CIPHER = 'chacha20-poly1305';
const OPTIONS = { authTagLength: TAG_BYTES };

/** An age file is not as it was written. */
export class AgeDamaged extends Error {
  override readonly name = 'AgeDamaged';
}

/** Resolves to `undefined` where the file is damaged. */
export function unlessDamaged<T>(reading: Promise<T>): Promise<T | undefined> {
  return reading.catch((error: unknown) => {
    if (error instanceof AgeDamaged) return undefined;
    throw error;
  });
}

export function chunkCount(plainBytes: number): number {
  return Math.max(1, Math.ceil(plainBytes / CHUNK_BYTES));
}

export function sealedSize(plainBytes: number): number {
  return plainBytes + chunkCount(plainBytes) * TAG_BYTES;
}

/** A torn last chunk counts for at least a byte, so that the one before it is not taken for the last. */
export function plainSize(sealedBytes: number): number {
  const before = Math.max(0, Math.ceil(sealedBytes / SEALED_BYTES) - 1);
  const last = sealedBytes - before * SEALED_BYTES - TAG_BYTES;
  return before * CHUNK_BYTES + Math.max(last, before > 0 ? 1 : 0);
}

/** No key may ever seal two different chunks under one `index`. */
export function seal(key: Buffer, index: number, isLast: boolean, plain: Buffer): Buffer[] {
  const cipher = createCipheriv(CIPHER, key, nonceOf(index, isLast), OPTIONS);
  const sealed = cipher.update(plain);
  cipher.final();
  return [sealed, cipher.getAuthTag()];
}

export function unseal(key: Buffer, index: number, isLast: boolean, sealed: Buffer): Buffer {
  const decipher = createDecipheriv(CIPHER, key, nonceOf(index, isLast), OPTIONS);
  try {
    decipher.setAuthTag(sealed.subarray(-TAG_BYTES));
    const plain = decipher.update(sealed.subarray(0, -TAG_BYTES));
    decipher.final();
    return plain;
  } catch {
    throw new AgeDamaged(`its encrypted chunk ${index + 1} has changed`);
  }
}

function nonceOf(index: number, isLast: boolean): Buffer {
  const nonce = Buffer.alloc(12);
  nonce.writeUIntBE(index, 5, 6);
  nonce[11] = isLast ? 1 : 0;
  return nonce;
}
