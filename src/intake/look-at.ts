import type { Inbox, RemoteFile } from '../transport/transport.js';

/** An answer older than this may have waited out a freeze of this host, and is asked for again. */
const FRESH_MS = 4000;
const LOOKS = 3;

export type FileState = 'unchanged' | 'changed' | 'gone';

/** What has become of a file since it was listed. */
export async function lookAt(inbox: Inbox, file: RemoteFile): Promise<FileState> {
  for (let looks = 1; ; looks++) {
    const askedAt = performance.now();
    const current = await inbox.stat(file.name);
    if (current === undefined) return 'gone';
    if (!isSameVersion(current, file)) return 'changed';
    // A server that is always this slow must still be emptied.
    if (performance.now() - askedAt < FRESH_MS || looks === LOOKS) return 'unchanged';
  }
}

/** Whether `versionOf` is the same for both. */
export function isSameVersion(a: RemoteFile, b: RemoteFile): boolean {
  return (
    a.name === b.name && a.size === b.size && Math.round(a.modifiedMs) === Math.round(b.modifiedMs)
  );
}
