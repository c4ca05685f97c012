import { readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Decrypter, generateX25519Identity, identityToRecipient } from 'age-encryption';
import { TestSite } from './site.js';

export async function newKey(file: string) {
  const secret = await generateX25519Identity();
  writeFileSync(file, `# a comment\n${secret}\n`, { mode: 0o600 });
  return { file, secret, publicKey: await identityToRecipient(secret) };
}

/** By the package's own stream, which shares no code with saigd's. */
export async function decrypt(content: Buffer, { secret }) {
  const decrypter = new Decrypter();
  decrypter.addIdentity(secret);
  return Buffer.from(await decrypter.decrypt(new Uint8Array(content)));
}

export function filesUnder(folder: string) {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => path.join(folder, name))
    .filter((file) => statSync(file).isFile())
    .sort();
}

export class EncryptedSite extends TestSite {
  constructor(private readonly mailbox = {}) {
    super(mailbox);
  }

  key(name: string) {
    return newKey(this.path(name));
  }

  /** With no key, encryption is off. */
  encryptTo(key?: { file: string }, more = {}) {
    this.configure(this.mailbox, key ? { encryption: { identityFile: key.file, ...more } } : {});
  }

  archived() {
    return filesUnder(this.path('data/archive')).filter((file) => /\/[0-9a-f]{64}$/.test(file));
  }

  /** The files in `dataDir`, the ledger among them, in which `text` can be read. */
  holding(text: string) {
    return filesUnder(this.path('data')).filter((file) => readFileSync(file).includes(text));
  }
}
