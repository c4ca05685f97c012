import { z } from 'zod';
import type { TransportSettings } from '../transport/settings.js';
import { oneOrMore, text, wholeNumber } from '../yaml/scalars.js';
import { localPath, mode, noSecret, timeLimit, variableName } from './values.js';

const fingerprint = z
  .string()
  .regex(
    /^SHA256:[A-Za-z0-9+/]{43}=?$/,
    'must be SHA256: and 43 characters, as `saigd check --connect` prints it',
  )
  .transform((value) => value.replace(/=$/, ''));

export function transportSchema(base: string): z.ZodType<TransportSettings> {
  const file = localPath(base);

  const sftp = z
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
      timeoutSeconds: timeLimit.default(60),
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

  const directory = z.strictObject({
    type: z.literal('directory'),
    inbox: file,
    outbox: file.optional(),
    mode,
  });

  const tdclient = z.strictObject({
    type: z.literal('tdclient'),
    installDir: file,
    network: z
      .string()
      .regex(/^[\w.-]+$/, "must be a network of TDClient's ini file, such as SAIG or FTI-SAIG"),
    secfile: file.optional(),
    password: noSecret("TDClient's own ini file"),
    timeoutSeconds: timeLimit.default(3600),
  });

  return z.discriminatedUnion('type', [sftp, directory, tdclient]);
}

export function whyCannotSend(transport: TransportSettings): string | undefined {
  const needed = transport.type === 'tdclient' ? 'secfile' : 'outbox';
  return needed in transport ? undefined : `needs ${needed}, to send receipts and files`;
}
