import { readFile } from 'node:fs/promises';
import type { SftpSettings } from './settings.js';

export interface Credentials {
  readonly privateKey: string | undefined;
  readonly passphrase: string | undefined;
  readonly password: string | undefined;
}

type FileSetting = 'privateKeyFile' | 'passphraseFile' | 'passwordFile' | 'knownHostsFile';

/** Read at each log-in, so that a new secret needs no restart. */
export async function readCredentials(settings: SftpSettings): Promise<Credentials> {
  return {
    privateKey: await readSecret(settings, 'privateKeyFile'),
    passphrase: await readSecret(settings, 'passphraseFile'),
    password: (await readSecret(settings, 'passwordFile')) ?? passwordFromEnv(settings),
  };
}

/** The text of the file that a setting names, as any editor saves it, without last line ends. */
export async function readSettingFile(
  settings: SftpSettings,
  key: FileSetting,
): Promise<string | undefined> {
  const file = settings[key];
  if (file === undefined) return undefined;
  const bytes = await readFile(file).catch((cause: unknown) => {
    throw new Error(`cannot read the ${key}`, { cause });
  });
  const mark = bytes.toString('hex', 0, 2);
  const encoding = mark === 'fffe' ? 'utf-16le' : mark === 'feff' ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes).replaceAll('\r\n', '\n').replace(/\n+$/, '');
}

/** An empty secret is never sent: it would use up one of the three tries. */
async function readSecret(settings: SftpSettings, key: FileSetting): Promise<string | undefined> {
  const secret = await readSettingFile(settings, key);
  if (secret === '') throw new Error(`the ${key} ${settings[key]} is empty`);
  return secret;
}

function passwordFromEnv({ passwordEnv }: SftpSettings): string | undefined {
  if (passwordEnv === undefined) return undefined;
  const password = process.env[passwordEnv];
  // The name is not quoted, in case the password itself was put there.
  if (!password) throw new Error('the variable that passwordEnv names is not set, or is empty');
  return password;
}
