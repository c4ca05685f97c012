import type { LocalCopy } from '../archive/local-copy.js';
import type { Mailbox, SendFolder, SendOptions } from '../config/mailbox.js';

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
