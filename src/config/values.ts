import { z } from 'zod';
import { MAILBOX_ID, MESSAGE_CLASS } from '../envelope/batch.js';

const upperCase = z.string().transform((value) => value.toUpperCase());

export const mailboxId = upperCase.pipe(
  z.string().regex(MAILBOX_ID, 'must be TG or FT and five letters or digits, such as TG50012'),
);

export const messageClass = upperCase.pipe(
  z.string().regex(MESSAGE_CLASS, 'must be eight letters or digits, such as NSLCDROP'),
);

export const classPattern = upperCase.pipe(
  z
    .string()
    .regex(
      /^([A-Z0-9?]{8}|(?=.*\*)[A-Z0-9?*]{1,9})$/,
      'must be eight letters or digits, or a glob such as "NIG*"; write several as [A, B]',
    ),
);

export const timeZone = z
  .string()
  .refine(isTimeZone, 'must be a time zone such as America/New_York');

function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en-US', { timeZone: name });
    return true;
  } catch {
    return false;
  }
}
