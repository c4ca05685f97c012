import { type AnyAuthMethod, type ParsedKey, type Prompt, utils } from 'ssh2';
import { LoginRefused } from '../transport.js';
import type { Credentials } from './credentials.js';

/**
 * The steps of one log-in. The password goes out once at most, by whichever method the server
 * offers: ssh2 alone would try it by both, and use up two of a mailbox's three tries.
 */
export class Login {
  private readonly key: ParsedKey | undefined;
  private readonly password: string | undefined;
  private keySent = false;
  private passwordOffered = false;
  private passwordSent = false;

  constructor(
    private readonly peer: string,
    private readonly username: string,
    credentials: Credentials,
    private readonly fail: (error: Error) => void,
  ) {
    this.key = parsePrivateKey(credentials);
    this.password = credentials.password;
  }

  get credentialsSent(): boolean {
    return this.keySent || this.passwordSent;
  }

  /** The next request, given the methods that the server still offers. `null` at the start. */
  next(offered: readonly string[] | null): AnyAuthMethod | undefined {
    const { username, key, password } = this;
    if (offered === null) return { type: 'none', username };
    if (key && !this.keySent && offered.includes('publickey')) {
      this.keySent = true;
      return { type: 'publickey', username, key };
    }
    if (password !== undefined && !this.passwordOffered) {
      this.passwordOffered = true;
      if (offered.includes('password')) {
        this.passwordSent = true;
        return { type: 'password', username, password };
      }
      if (offered.includes('keyboard-interactive')) {
        return {
          type: 'keyboard-interactive',
          username,
          prompt: (_name, _instructions, _language, prompts, reply) =>
            this.answer(prompts, password, reply),
        };
      }
    }
    this.fail(this.credentialsSent ? this.refusal() : this.mismatch(offered));
    return undefined;
  }

  refusal(detail?: string): LoginRefused {
    const sent = [this.keySent && 'key', this.passwordSent && 'password'].filter(Boolean);
    const refused = `${this.peer} refused the ${sent.join(' and ')} of ${this.username}`;
    return new LoginRefused(detail ? `${refused}: ${detail}` : refused);
  }

  private mismatch(offered: readonly string[]): Error {
    const known = ['publickey', 'password', 'keyboard-interactive'];
    const methods = known.filter((method) => offered.includes(method)).join(', ');
    return new Error(
      `${this.peer} offers no log-in method that fits the credentials set for ${this.username} ` +
        `(it offers ${methods || 'none that saigd supports'})`,
    );
  }

  private answer(prompts: Prompt[], password: string, reply: (answers: string[]) => void): void {
    if (prompts.length === 0) return reply([]);
    if (this.passwordSent) {
      return this.fail(this.refusal('it asked again, or for a new password or a second factor'));
    }
    this.passwordSent = true;
    // In a form of several fields, the one that may be shown on screen asks for the user.
    reply(prompts.map(({ echo }) => (echo && prompts.length > 1 ? this.username : password)));
  }
}

/** Decrypting a key is slow by design, and holds up the whole daemon while it lasts. */
const parsedKeys = new WeakMap<Credentials, ParsedKey>();

function parsePrivateKey(credentials: Credentials): ParsedKey | undefined {
  const { privateKey, passphrase } = credentials;
  if (privateKey === undefined) return undefined;
  const key = parsedKeys.get(credentials) ?? utils.parseKey(privateKey, passphrase);
  if (!('type' in key)) {
    throw new Error(
      'cannot use the privateKeyFile: it must be a private key as ssh-keygen writes it, ' +
        'with the right passphraseFile if it is encrypted',
    );
  }
  if (!key.isPrivateKey()) throw new Error('the privateKeyFile holds a public key');
  parsedKeys.set(credentials, key);
  return key;
}
