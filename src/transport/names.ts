import type { Note } from './transport.js';

/** Far above any real mailbox, and low enough that a listing fits in memory. */
const MAX_LISTING = 250_000;

export const MAX_NAME_LENGTH = 255;

/** Separators of either kind, control characters, and what invalid UTF-8 is decoded to. */
const UNSAFE = /[/\\\p{Cc}\u2028\u2029\ufffd]/u;

/** Hidden files, and the names under which common programs write a file before renaming it. */
const TEMPORARY = /^\.|^~\$|\.(part|partial|filepart|tmp)$/i;

/** What Windows leaves in a folder that someone has opened. */
const OF_WINDOWS = /^(thumbs\.db|desktop\.ini)$/i;

/** Whether a name can only mean one entry of the folder that it is joined to. */
function isPlainName(name: string): boolean {
  return name.length <= MAX_NAME_LENGTH && !/^\.{0,2}$/.test(name) && !UNSAFE.test(name);
}

/** The path of an entry, on this host or a server. Every name passes through here. */
export function entryPath(folder: string, name: string): string {
  if (!isPlainName(name)) throw new Error(`a name meant for ${folder} is not a plain file name`);
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** It ends in `.tmp`, so that another saigd's inbox passes over it whatever the prefix. */
export function hiddenName(prefix: string, label: string): string {
  return `${prefix}saigd-${label}.tmp`;
}

export function checkListingSize(folder: string, entries: number): void {
  if (entries <= MAX_LISTING) return;
  throw new Error(
    `${folder} lists more than ${MAX_LISTING} entries, which is the limit; move some elsewhere`,
  );
}

export type InboxFilter = <Entry extends { name: string }>(entries: readonly Entry[]) => Entry[];

/**
 * Keeps the entries whose names say that they may be taken. A file with an unsafe name would wait
 * unseen for ever, so those are noted whenever their number changes.
 */
export function inboxFilter(inbox: string, note: Note): InboxFilter {
  let noted = 0;
  return (entries) => {
    const finished = entries.filter(({ name }) => !TEMPORARY.test(name) && !OF_WINDOWS.test(name));
    const plain = finished.filter(({ name }) => isPlainName(name));
    const unsafe = finished.length - plain.length;
    if (unsafe > 0 && unsafe !== noted) {
      note(
        `${unsafe} file(s) in ${inbox} are left until renamed: a name must be UTF-8 of at most ` +
          `${MAX_NAME_LENGTH} characters, with no slash, backslash or control character`,
        'file.left',
      );
    }
    noted = unsafe;
    return plain;
  };
}

export function requireOutbox(outbox: string | undefined): string {
  if (outbox !== undefined) return outbox;
  throw new Error('nothing can be sent: set `outbox` in the transport of this mailbox');
}
