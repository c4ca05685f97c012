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
function serverShape(base: string) {
  const file = localPath(base);
  return {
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
    hiddenPrefix: hiddenPrefix.default('.'),
    rename: flag.default(true),
    /** How long any one call may go without an answer. */
    timeoutSeconds: timeLimit.default(60),
    /** Reads in flight. 1 also keeps one file open at a time, for servers that need that. */
    concurrentReads: wholeNumber(1, 256).default(64),
  };
}

function checkCredentials(
  sftp: { privateKeyFile?: string; passwordFile?: string; passwordEnv?: string },
  context: z.RefinementCtx,
) {
  if (!(sftp.privateKeyFile ?? sftp.passwordFile ?? sftp.passwordEnv))
    context.addIssue('needs privateKeyFile, passwordFile or passwordEnv');
  if (sftp.passwordFile && sftp.passwordEnv)
    context.addIssue('takes passwordFile or passwordEnv, not both');
}

/** A mailbox's transport. */
export function sftpSettings(base: string) {
  const folders = { inbox: text, outbox: text.optional(), mode };
  return z
    .strictObject({ type: z.literal('sftp'), ...serverShape(base), ...folders })
    .superRefine(checkCredentials);
}

/** A delivery's `sftp`. */
export function serverSettings(base: string) {
  return z
    .strictObject(serverShape(base))
    .superRefine(checkCredentials)
    .refine(({ rename }) => rename, {
      path: ['rename'],
      message: 'must be true for a delivery, or the reader could take half a file',
    });
}

export type SftpSettings = Readonly<z.output<ReturnType<typeof sftpSettings>>> & {
  /** Set for a delivery, which cannot do without renames. */
  readonly mustRename?: boolean;
};
export type ServerSettings = Readonly<z.output<ReturnType<typeof serverSettings>>>;

/** `saig@banner.example.edu:22`. It holds no slash, so it can be part of a path. */
export function accountOf({ username, host, port }: ServerSettings): string {
  return `${username}@${host.toLowerCase()}:${port}`.replaceAll('/', '%2F');
}

export function whyUntrusted({ hostKey, knownHostsFile }: ServerSettings): string | undefined {
  return (hostKey ?? knownHostsFile)
    ? undefined
    : 'needs hostKey or knownHostsFile; `saigd check --connect` prints the key to pin';
}
