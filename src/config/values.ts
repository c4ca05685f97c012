import { z } from 'zod';
import { MAILBOX_ID, MESSAGE_CLASS } from '../envelope/batch.js';

/** Takes either case. That is spelled out in the pattern, because a JSON Schema's has no flags. */
function upperCase({ source }: RegExp, message: string): z.ZodType<string, string> {
  const anyCase = source.replace(/A-Z|[A-Z]/g, (upper) =>
    upper === 'A-Z' ? 'A-Za-z' : `[${upper}${upper.toLowerCase()}]`,
  );
  return z
    .string()
    .regex(new RegExp(anyCase), message)
    .transform((value) => value.toUpperCase());
}

export const mailboxId = upperCase(
  MAILBOX_ID,
  'must be TG or FT and five letters or digits, such as TG12345',
);

export const messageClass = upperCase(
  MESSAGE_CLASS,
  'must be eight letters or digits, such as IDSA27OP',
);

export const classPattern = upperCase(
  /^([A-Z0-9?]{8}|(?=.*\*)[A-Z0-9?*]{1,9})$/,
  'must be eight letters or digits, or a pattern such as "IDSA*"; write several as [A, B]',
);

export const timeZone = z
  .string()
  .refine(isTimeZone, 'must be a time zone such as America/New_York');

export function hostTimeZone(): string {
  return Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC';
}

function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en-US', { timeZone: name });
    return true;
  } catch {
    return false;
  }
}
