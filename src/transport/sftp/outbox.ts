import { entryPath, requireOutbox } from '../names.js';
import { type FolderOutbox, NameTaken, NotDone } from '../transport.js';
import { isMissing, listFolder, lookAt, makeFolder, removeEntry } from './folder.js';
import type { SftpSession } from './session.js';
import {
  NO_SUCH_FILE,
  PERMISSION_DENIED,
  RequestRefused,
  UNSUPPORTED,
  hasStatus,
  refusal,
} from './status.js';
import { upload } from './upload.js';

/** A general failure is not among them: a server that renames by copying may fail half-way. */
const NOT_RENAMED = [NO_SUCH_FILE, PERMISSION_DENIED, UNSUPPORTED];

const TRY_A_PREFIX = "if the server forbids or hides dot files, set `hiddenPrefix: '_'`";
const TRY_UPLOADS_ONLY = 'if it allows nothing but uploads, set `rename: false`';
const TRY_NO_RENAME = 'if the server forbids renames, set `rename: false`';

export class SftpOutbox implements FolderOutbox {
  readonly kind = 'folder';
  readonly hiddenPrefix: string;
  readonly renames: boolean;

  constructor(private readonly session: SftpSession) {
    this.hiddenPrefix = session.settings.hiddenPrefix;
    this.renames = session.settings.rename;
  }

  private get folder(): string {
    return requireOutbox(this.session.settings.outbox);
  }

  async names(): Promise<string[] | undefined> {
    const { session, folder } = this;
    const entries = await listFolder(session, folder).catch(refusal);
    if (!(entries instanceof RequestRefused)) return entries.map(({ name }) => name);
    // A folder that is missing is an error, and one that is only closed to a listing is not.
    const looked = await lookAt(session, folder).catch(refusal);
    if (looked instanceof RequestRefused && entries.status !== PERMISSION_DENIED) throw entries;
    if (hasStatus(looked, NO_SUCH_FILE)) throw entries;
    return undefined;
  }

  /** Some servers list no hidden names, and some deny a look at any, so both are asked. */
  async has(name: string): Promise<boolean | undefined> {
    const looked = await lookAt(this.session, entryPath(this.folder, name)).catch(refusal);
    if (!(looked instanceof RequestRefused)) return true;
    const listed = (await this.names())?.includes(name);
    return listed ?? (looked.status === NO_SUCH_FILE ? false : undefined);
  }

  /** A file's size and time. Undefined only on proof that there is no such file. */
  async stampOf(name: string): Promise<string | undefined> {
    const looked = await lookAt(this.session, entryPath(this.folder, name)).catch(refusal);
    if (!(looked instanceof RequestRefused)) return `${looked.size} ${looked.modifiedMs}`;
    const isThere = !(await this.isMissing()) && (await this.has(name));
    if (isThere === undefined) throw looked;
    return isThere ? 'unknown' : undefined;
  }

  isMissing(): Promise<boolean> {
    return isMissing(this.session, this.folder);
  }

  idle(ms: number): Promise<void> {
    return this.session.idle(ms);
  }

  make(): Promise<void> {
    return makeFolder(this.session, this.folder);
  }

  async put(name: string, content: AsyncIterable<Uint8Array>): Promise<void> {
    await upload(this.session, entryPath(this.folder, name), content).catch((error: unknown) => {
      if (!(error instanceof NotDone) || !name.startsWith('.')) throw error;
      throw new NotDone(
        `${error.message}; ${TRY_A_PREFIX}${this.withoutRenames(TRY_UPLOADS_ONLY)}`,
      );
    });
  }

  /** SFTP 3 says that a rename never replaces a file, but not every server keeps to that. */
  async rename(from: string, to: string): Promise<void> {
    const { session, folder } = this;
    const [source, target] = [entryPath(folder, from), entryPath(folder, to)];
    const isShown = async (path: string): Promise<boolean> =>
      !((await lookAt(session, path).catch(refusal)) instanceof RequestRefused);
    if (await isShown(target)) throw new NameTaken(`${target} already exists on ${session.peer}`);

    const refused = await session
      .request(`rename ${source} to ${to}`, (sftp, done) => sftp.rename(source, target, done))
      .catch(refusal);
    if (!refused) return;
    const mayBeTheDot = from.startsWith('.') && !(await isShown(source).catch(() => true));
    const message = `${refused.message}${mayBeTheDot ? `; ${TRY_A_PREFIX}` : ''}${this.withoutRenames(TRY_NO_RENAME)}`;
    throw NOT_RENAMED.includes(refused.status)
      ? new NotDone(message)
      : new RequestRefused(message, refused.status);
  }

  async remove(name: string): Promise<void> {
    await removeEntry(this.session, this.folder, name);
  }

  private withoutRenames(advice: string): string {
    return this.session.settings.mustRename ? '' : `; ${advice}`;
  }
}
