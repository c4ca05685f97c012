import { createHash, hkdfSync, randomBytes } from 'node:crypto';
import type { Encryption } from '../../config/encryption.js';
import { sealedSize } from './chunks.js';
import { NONCE_BYTES } from './header.js';
import { type Identity, KeyError, readIdentities } from './identity-file.js';

/** A header does not say whose keys open it, so saigd adds a line that does. `age` skips it. */
const LABEL_STANZA = 'saigd-keys';
const LABEL_LINE = new RegExp(`\\n-> ${LABEL_STANZA} (\\S+)\\n`);
const X25519_KEY_LENGTH = 62;

/** A file is read several times soon after it is written, and opening a header is slow. */
const MOST_REMEMBERED = 1024;

export interface Sealing {
  readonly header: Buffer;
  readonly payloadKey: Buffer;
}

export function isLabel(text: string): boolean {
  return /^age1[a-z0-9]+\.[0-9a-f]{16}$/.test(text);
}

/** Undefined where saigd did not write the header. */
export function labelIn(header: Buffer): string | undefined {
  const label = LABEL_LINE.exec(header.toString('latin1'))?.[1];
  return label && isLabel(label) ? label : undefined;
}

/** The key of `identityFile` that the label's files went to. Of a post-quantum key, only its start. */
export function publicKeyOf(label: string): string {
  return label.slice(0, label.indexOf('.'));
}

/** The keys that open files, and those that new files are encrypted to. */
export class Keys {
  /** Names the keys that new files get: `PUBLIC-KEY.DIGEST`. Undefined where they stay plain. */
  readonly label: string | undefined;
  // Private at run time too, so that no log or dump of an object can show a key.
  readonly #identities: readonly Identity[];
  readonly #remembered = new Map<string, Buffer>();

  private constructor(
    readonly files: readonly string[],
    identities: readonly Identity[],
    readonly recipients: readonly string[],
  ) {
    this.#identities = identities;
    const digest = createHash('sha256').update(recipients.toSorted().join()).digest('hex');
    this.label = recipients[0]?.slice(0, X25519_KEY_LENGTH).concat('.', digest.slice(0, 16));
  }

  /** New files go to the first key of `identityFile`. Every other secret key only opens files. */
  static async load(encryption?: Encryption, oldIdentityFile?: string): Promise<Keys> {
    const files = [encryption?.identityFile, oldIdentityFile].flatMap((file) => file ?? []);
    const identities: Identity[] = [];
    for (const file of files) identities.push(...(await readIdentities(file)));
    if (!encryption) return new Keys(files, identities, []);

    const { Encrypter } = await import('age-encryption');
    for (const [index, recipient] of encryption.recipients.entries()) {
      try {
        new Encrypter().addRecipient(recipient);
      } catch {
        throw new KeyError(`key ${index + 1} of encryption.recipients is cut short or mistyped`);
      }
    }
    const recipients = new Set([identities[0]!.publicKey, ...encryption.recipients]);
    return new Keys(files, identities, [...recipients]);
  }

  /** A header with a key of its own, for one file. */
  async newSealing(): Promise<Sealing> {
    const { Encrypter, Stanza } = await import('age-encryption');
    const encrypter = new Encrypter();
    let fileKey: Uint8Array | undefined;
    for (const recipient of this.recipients) encrypter.addRecipient(recipient);
    encrypter.addRecipient({
      wrapFileKey: (key) => {
        fileKey = key;
        return [new Stanza([LABEL_STANZA, this.label!], new Uint8Array())];
      },
    });
    // The package makes only whole files, so the header is cut from an empty one.
    const empty = await encrypter.encrypt(new Uint8Array());
    const text = empty.subarray(0, -NONCE_BYTES - sealedSize(0));
    const header = Buffer.concat([text, randomBytes(NONCE_BYTES)]);
    return { header, payloadKey: this.remember(header, fileKey!) };
  }

  /** Undefined where none of the keys opens the header, which may also be a damaged one. */
  async payloadKeyOf(header: Buffer): Promise<Buffer | undefined> {
    const known = this.#remembered.get(header.toString('latin1'));
    if (known || this.#identities.length === 0) return known;
    const { Decrypter } = await import('age-encryption');
    const decrypter = new Decrypter();
    for (const { secret } of this.#identities) decrypter.addIdentity(secret);
    const text = new Uint8Array(header.subarray(0, -NONCE_BYTES));
    const fileKey = await decrypter.decryptHeader(text).catch(() => undefined);
    return fileKey && this.remember(header, fileKey);
  }

  hasKeyOf(label: string): boolean {
    return this.#identities.some(({ publicKey }) => publicKey.startsWith(publicKeyOf(label)));
  }

  /** Whether a file with this header, or with none, is as a new one would be. */
  isCurrent(header: Buffer | undefined): boolean {
    if (this.label === undefined) return header === undefined;
    return header !== undefined && labelIn(header) === this.label;
  }

  private remember(header: Buffer, fileKey: Uint8Array): Buffer {
    const nonce = header.subarray(-NONCE_BYTES);
    const payloadKey = Buffer.from(hkdfSync('sha256', fileKey, nonce, 'payload', 32));
    const [oldest] = this.#remembered.set(header.toString('latin1'), payloadKey).keys();
    if (this.#remembered.size > MOST_REMEMBERED) this.#remembered.delete(oldest!);
    return payloadKey;
  }
}
