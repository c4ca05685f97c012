import { z } from 'zod';
import { flag, oneOrMore, text, wholeNumber } from '../../yaml/scalars.js';
import { localPath, mode, noSecret, timeLimit, variableName } from '../../yaml/setting-values.js';

const fingerprint = z
  .string()
  .regex(
    /^SHA256:[A-Za-z0-9+/]{43}=?$/,
    'must be SHA256: and 43 characters, as `saigd check --connect` prints it',
  )
  .transform((value) => value.replace(/=$/, ''));

const hiddenPrefix = z
  .string()
  .regex(/^[\w.~#$@+=-]{1,32}$/, 'must be 1 to 32 letters, digits or any of . _ ~ # $ @ + = -');

/** docs/configuration.md explains each key. A relative path starts at `base`. */
export function sftpSettings(base: string) {
  const file = localPath(base);
  return z
    .strictObject({
      type: z.literal('sftp'),
      host: text,
      port: wholeNumber(1, 65_535).default(22),
      username: text,
      privateKeyFile: file.optional(),
      passphraseFile: file.optional(),
      passwordFile: file.optional(),
      passwordEnv: variableName.optional(),
      password: noSecret('passwordFile or passwordEnv'),
      passphrase: noSecret('passphraseFile'),
      privateKey: noSecret('privateKeyFile'),
      hostKey: oneOrMore(fingerprint).optional(),
      knownHostsFile: file.optional(),
      inbox: text,
      outbox: text.optional(),
      mode,
      hiddenPrefix: hiddenPrefix.default('.'),
      rename: flag.default(true),
      /** How long any one call may go without an answer. */
      timeoutSeconds: timeLimit.default(60),
      /** Reads in flight. 1 also keeps one file open at a time, for servers that need that. */
      concurrentReads: wholeNumber(1, 256).default(64),
    })
    .refine(
      (sftp) => sftp.privateKeyFile ?? sftp.passwordFile ?? sftp.passwordEnv,
      'needs privateKeyFile, passwordFile or passwordEnv',
    )
    .refine(
      (sftp) => !(sftp.passwordFile && sftp.passwordEnv),
      'takes passwordFile or passwordEnv, not both',
    );
}

export type SftpSettings = Readonly<z.output<ReturnType<typeof sftpSettings>>>;
