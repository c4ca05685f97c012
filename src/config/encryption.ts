import { z } from 'zod';
import { text, zeroOrMore } from '../yaml/scalars.js';
import { localPath } from '../yaml/setting-values.js';

/** Each one lengthens every file's header, which is read in one piece. */
const MOST_RECIPIENTS = 20;

export interface Encryption {
  readonly identityFile: string;
  readonly recipients: readonly string[];
}

export function encryptionSchema(base: string): z.ZodType<Encryption> {
  const recipient = text.refine(
    (key) => /^age1[a-z0-9]+$/.test(key),
    'must be an age public key, which starts with age1; never put a secret key in this file',
  );
  return z.strictObject({
    identityFile: localPath(base).refine(
      (file) => !/AGE-SECRET-KEY-/i.test(file),
      'must name the file that holds the key; never put a secret key in this file',
    ),
    recipients: zeroOrMore(recipient)
      .refine(({ length }) => length <= MOST_RECIPIENTS, `may list at most ${MOST_RECIPIENTS} keys`)
      .default([]),
  });
}
