import path from 'node:path';
import { deliveryKind, isOnServer } from '../delivery/deliveries.js';
import { realPathOf } from '../system/real-path.js';
import { accountOf } from '../transport/sftp/settings.js';
import { transportKind } from '../transport/transports.js';
import type { Path, Problem } from '../yaml/problem.js';
import { type Mailbox, SET_ASIDE_FOLDER } from './mailbox.js';
import type { Settings } from './settings.js';

/** What saigd keeps inside `dataDir`. A site may have folders of its own beside these. */
const OWN_FOLDERS = ['archive', 'spool', 'work'];

type Role = 'inbox' | 'send folder' | 'outbox' | 'delivery folder' | 'folder of rejected files';

interface Folder {
  readonly role: Role;
  readonly mailbox: Mailbox;
  /** Its real path, after its server's name where it has one. */
  readonly place: string;
  readonly at: Path;
}

export interface Overlap extends Problem {
  /** One folder feeds the other, and neither loses a file by it. */
  readonly mayBeMeant: boolean;
}

/** Finds each folder that is used in two ways, so that files could be lost or doubled. */
export function* findOverlaps({ dataDir, mailboxes }: Settings): Generator<Overlap> {
  const own = realPathOf(dataDir);
  const folders = mailboxes.flatMap((mailbox, index) =>
    mailbox.enabled ? foldersOf(mailbox, ['mailboxes', index]) : [],
  );
  for (const [index, folder] of folders.entries()) {
    const { role, place, at } = folder;
    const inside = OWN_FOLDERS.some((name) =>
      `${place}/`.startsWith(`${realPathOf(path.join(own, name))}/`),
    );
    if (inside || place === own) {
      const message = `this folder is ${inside ? "one of saigd's own in" : 'already'} dataDir; use another`;
      yield { path: at, message, mayBeMeant: !inside && role === 'delivery folder' };
    }
    const overlaps = folders
      .slice(0, index)
      .flatMap((other) => (other.place === place && overlapOf(other, folder)) || []);
    const worst = overlaps.find(({ mayBeMeant }) => !mayBeMeant) ?? overlaps[0];
    if (worst) yield worst;
  }
}

function overlapOf(earlier: Folder, folder: Folder): Overlap | undefined {
  const pair = [earlier, folder];
  const readers = pair.filter(({ role }) => role === 'inbox' || role === 'send folder');
  const has = (role: Role): boolean => pair.some((each) => each.role === role);
  const sameMailbox = earlier.mailbox === folder.mailbox;
  const overlap = (harm: string, mayBeMeant: boolean): Overlap => ({
    path: folder.at,
    message: `this is ${sameMailbox ? "the mailbox's own" : `${earlier.mailbox.id}'s`} ${earlier.role}, so ${harm}`,
    mayBeMeant,
  });

  if (readers.length === 2) {
    // Two mailboxes can share an inbox on a server where each leaves the other's classes.
    const sharing =
      !has('send folder') && pair.every(({ mailbox }) => mailbox.unrouted === 'leave');
    return overlap('a file could be taken twice', sharing);
  }
  if (readers.length === 1) {
    const feeds = has('inbox') ? !sameMailbox : has('delivery folder');
    return overlap('saigd would take back what it writes', feeds);
  }
  const leaks = has('outbox') && earlier.role !== folder.role;
  return leaks ? overlap('files that are not meant for sending would be sent', true) : undefined;
}

function foldersOf(mailbox: Mailbox, at: Path): Folder[] {
  const folders: Folder[] = [];
  const add = (role: Role, dir: string | undefined, key: Path, server?: string): void => {
    if (dir === undefined) return;
    const place = server ? `${server} ${path.posix.normalize(`${dir}/`)}` : realPathOf(dir);
    folders.push({ role, mailbox, place, at: [...at, ...key] });
  };
  const remote = transportKind(mailbox.transport).folders?.(mailbox.transport);
  add('inbox', remote?.inbox, ['transport', 'inbox'], remote?.server);
  add('outbox', remote?.outbox, ['transport', 'outbox'], remote?.server);
  for (const [s, { dir }] of mailbox.send.entries()) {
    add('send folder', dir, ['send', s, 'dir']);
    add('folder of rejected files', path.join(dir, SET_ASIDE_FOLDER), ['send', s, 'dir']);
  }
  for (const [r, { deliver }] of mailbox.routes.entries()) {
    for (const [d, to] of deliver.entries()) {
      const key = ['routes', r, 'deliver', d, 'dir'];
      if (isOnServer(to)) add('delivery folder', to.dir, key, accountOf(to.sftp));
      else add('delivery folder', deliveryKind(to).folder?.(to), key);
    }
  }
  return folders;
}
