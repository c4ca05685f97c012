import type { LocalCopy } from '../archive/local-copy.js';
import type { Mailbox, SendFolder, SendOptions } from '../config/mailbox.js';
import { type Recipient, recipientOf } from '../config/send-options.js';

/** A file that is handed in to be sent. */
export interface Submission {
  readonly mailbox: Mailbox;
  /** Where it was left, or else the flags of `saigd send`. */
  readonly folder?: SendFolder;
  readonly flags?: SendOptions;
  readonly name: string;
  readonly copy: LocalCopy;
  /** Where the wrapped files are made. */
  readonly workDir: string;
}

/** Undefined where each batch's envelope is to say where it goes. */
export function namedRecipient({ folder, flags }: Submission): Recipient | undefined {
  return recipientOf(folder ?? flags ?? {});
}
