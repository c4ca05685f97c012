import type { Catalogue } from '../layout/catalogue.js';
import type { Mailbox } from './mailbox.js';
import type { Settings } from './settings.js';

/** A site's settings and layouts, checked against each other. A reload replaces both at once. */
export interface Site {
  readonly settings: Settings;
  readonly catalogue: Catalogue;
  /** Mistakes that `saigd check` refuses, but that may be meant, so the daemon only warns of them. */
  readonly doubts: readonly string[];
}

/** Undefined where the settings no longer have the mailbox, or have turned it off. */
export function enabledMailbox({ settings }: Site, id: string): Mailbox | undefined {
  return settings.mailboxes.find((mailbox) => mailbox.id === id && mailbox.enabled);
}
