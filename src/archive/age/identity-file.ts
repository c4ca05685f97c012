import { open } from 'node:fs/promises';
import path from 'node:path';
import { syncFolder, writeDurably } from '../../system/durable.js';
import { UsageError, errorCode } from '../../system/errors.js';
import { textOf } from '../../yaml/text.js';

const LONGEST_BYTES = 64 * 1024;

/** A key is missing or wrong. The archive is not at fault, and neither is any batch. */
export class KeyError extends UsageError {
  override readonly name = 'KeyError';
}

export interface Identity {
  readonly secret: string;
  readonly publicKey: string;
}

/** The keys in a file as `age-keygen` writes it. No error quotes a line, which may be a key. */
export async function readIdentities(file: string): Promise<Identity[]> {
  const { identityToRecipient } = await import('age-encryption');
  const identities: Identity[] = [];
  for (const [index, line] of (await readKeyFile(file)).split('\n').entries()) {
    const secret = line.trim();
    if (secret === '' || secret.startsWith('#')) continue;
    const publicKey = await identityToRecipient(secret).catch(() => {
      throw new KeyError(`${file}, line ${index + 1}: ${whyNoKey(secret)}`);
    });
    identities.push({ secret, publicKey });
  }
  if (identities.length === 0)
    throw new KeyError(`${file} holds no key; expected a line that starts with AGE-SECRET-KEY-1`);
  return identities;
}

/** Makes a key in a new file that only its owner can read. Resolves to the public key. */
export async function makeIdentityFile(file: string): Promise<string> {
  const { generateX25519Identity, identityToRecipient } = await import('age-encryption');
  const secret = await generateX25519Identity();
  const publicKey = await identityToRecipient(secret);
  const text = `# created: ${new Date().toISOString()}\n# public key: ${publicKey}\n${secret}\n`;
  try {
    await writeDurably(file, [Buffer.from(text)]);
  } catch (error) {
    const code = errorCode(error);
    throw new UsageError(
      code === 'EEXIST'
        ? `${file} exists, and a key is never overwritten`
        : `cannot write the key to ${file} (${code})`,
    );
  }
  await syncFolder(path.dirname(file));
  return publicKey;
}

async function readKeyFile(file: string): Promise<string> {
  try {
    const handle = await open(file, 'r');
    const { buffer, bytesRead } = await handle
      .read(Buffer.alloc(LONGEST_BYTES), 0, LONGEST_BYTES, null)
      .finally(() => handle.close());
    return textOf(buffer.subarray(0, bytesRead));
  } catch (error) {
    throw new KeyError(`the archive's key cannot be read from ${file} (${errorCode(error)})`);
  }
}

function whyNoKey(line: string): string {
  if (line.startsWith('age1')) return 'this is a public key; the file must hold the secret one';
  if (/^(age-encryption\.org|-----BEGIN AGE)/.test(line))
    return 'the key is locked with a passphrase, which saigd cannot ask for';
  return line.startsWith('AGE-SECRET-KEY-')
    ? 'the key is cut short or mistyped'
    : 'expected an age key, which starts with AGE-SECRET-KEY-1';
}
