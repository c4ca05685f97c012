import { constants } from 'node:fs';
import { posix } from 'node:path';
import type { Attributes, FileEntry } from 'ssh2';
import { folderMode } from '../../system/durable.js';
import { MAX_NAME_LENGTH, checkListingSize, entryPath } from '../names.js';
import type { SftpSession } from './session.js';
import {
  END_OF_FILE,
  NO_SUCH_FILE,
  RequestRefused,
  UNSUPPORTED,
  hasStatus,
  refusal,
} from './status.js';

/** A listing is endless after this many replies in a row with no new name. */
const MAX_IDLE_REPLIES = 100;

/** A whole listing may take this many times as long as one call. */
const LISTING_TIMEOUTS = 10;

interface Facts {
  readonly isFile: boolean;
  /** A server need not say. */
  readonly size: number | undefined;
  readonly modifiedMs: number;
}

interface Entry extends Facts {
  readonly name: string;
}

/** Some servers leave the type out of the mode, or the mode out altogether. */
function factsOf({ mode = 0, size, mtime = 0 }: Partial<Attributes>, longname = ''): Facts {
  const type = mode & constants.S_IFMT;
  const isFile = type === 0 ? !/^[bcdlps][-r][-w]/.test(longname) : type === constants.S_IFREG;
  return { isFile, size, modifiedMs: mtime * 1000 };
}

/** Every entry, once. A name past the limit, which could fill memory, is given as an empty one. */
export async function listFolder(session: SftpSession, folder: string): Promise<Entry[]> {
  const action = `list ${folder}`;
  const handle = await session.openHandle(action, (sftp, done) => sftp.opendir(folder, done));
  const deadline = performance.now() + LISTING_TIMEOUTS * session.settings.timeoutSeconds * 1000;
  const entries = new Map<string, Entry>();
  try {
    for (let idle = 0; idle < MAX_IDLE_REPLIES && performance.now() < deadline;) {
      const page = await session.request<FileEntry[]>(action, (sftp, done) =>
        sftp.readdir(handle, done),
      );
      const before = entries.size;
      for (const { filename, longname, attrs } of page) {
        const name = filename.length > MAX_NAME_LENGTH ? '' : filename;
        if (name !== '.' && name !== '..') entries.set(name, { name, ...factsOf(attrs, longname) });
      }
      checkListingSize(folder, entries.size);
      idle = entries.size > before ? 0 : idle + 1;
    }
  } catch (error) {
    if (hasStatus(error, END_OF_FILE)) return [...entries.values()];
    throw error;
  } finally {
    await session.closeHandle(folder, handle).catch(() => undefined);
  }
  throw new Error(`the listing of ${folder} on ${session.peer} does not end`);
}

/** Looks at a name without following a link. A server that has no links may not know how. */
export async function lookAt(session: SftpSession, path: string): Promise<Facts> {
  const ask = (method: 'lstat' | 'stat'): Promise<Attributes> =>
    session.request(`look at ${path}`, (sftp, done) => sftp[method](path, done));
  try {
    return factsOf(await ask('lstat'));
  } catch (error) {
    if (!hasStatus(error, UNSUPPORTED)) throw error;
    return factsOf(await ask('stat'));
  }
}

/** Undefined only on proof that the file is gone. */
export function lookAtEntry(
  session: SftpSession,
  folder: string,
  name: string,
): Promise<Facts | undefined> {
  return lookAt(session, entryPath(folder, name)).catch((error: unknown) =>
    throwUnlessGone(session, folder, name, error),
  );
}

export async function isMissing(session: SftpSession, folder: string): Promise<boolean> {
  const looked = await session
    .request<unknown>(`look at ${folder}`, (sftp, done) => sftp.stat(folder, done))
    .catch(refusal);
  return hasStatus(looked, NO_SUCH_FILE);
}

/** Makes a folder and its missing parents, open to those who may read its files. */
export async function makeFolder(session: SftpSession, folder: string): Promise<void> {
  const parent = posix.dirname(folder);
  if (parent === folder || !(await isMissing(session, folder))) return;
  await makeFolder(session, parent);
  const mode = folderMode(session.settings.mode);
  const refused = await session
    .request(`make ${folder}`, (sftp, done) => sftp.mkdir(folder, { mode }, done))
    .catch(refusal);
  if (refused && (await isMissing(session, folder))) throw refused;
}

export async function removeEntry(
  session: SftpSession,
  folder: string,
  name: string,
): Promise<void> {
  const path = entryPath(folder, name);
  await session
    .request(`remove ${path}`, (sftp, done) => sftp.unlink(path, done))
    .catch((error: unknown) => throwUnlessGone(session, folder, name, error));
}

/**
 * Passes over the failure of a request about a file only on proof that the file is gone. "No such
 * file" is proof while the folder is still there. Some servers give a general failure instead,
 * which proves nothing, so the listing decides.
 */
async function throwUnlessGone(
  session: SftpSession,
  folder: string,
  name: string,
  error: unknown,
): Promise<undefined> {
  if (!(error instanceof RequestRefused)) throw error;
  if (error.status === NO_SUCH_FILE) {
    await session.request<unknown>(`look at ${folder}`, (sftp, done) => sftp.stat(folder, done));
  } else if ((await listFolder(session, folder)).some((entry) => entry.name === name)) {
    throw error;
  }
  return undefined;
}
