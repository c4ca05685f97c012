import { type InboxFilter, entryPath, requireOutbox } from '../names.js';
import type { FolderOutbox, Inbox, RemoteFile } from '../transport.js';
import { download } from './download.js';
import { listFolder, lookAt, lookAtEntry, removeEntry } from './folder.js';
import type { SftpSession } from './session.js';
import { RequestRefused } from './status.js';
import { upload } from './upload.js';

export class SftpInbox implements Inbox {
  constructor(
    private readonly session: SftpSession,
    private readonly filter: InboxFilter,
  ) {}

  private get folder(): string {
    return this.session.settings.inbox;
  }

  async list(): Promise<RemoteFile[]> {
    const entries = await listFolder(this.session, this.folder);
    const files: RemoteFile[] = [];
    for (const { name, size, modifiedMs } of this.filter(entries.filter(({ isFile }) => isFile))) {
      const file = size === undefined ? await this.stat(name) : { name, size, modifiedMs };
      if (file) files.push(file);
    }
    return files.sort((a, b) => (a.name < b.name ? -1 : 1));
  }

  async *read(file: RemoteFile, offset: number): AsyncIterable<Buffer> {
    yield* download(this.session, entryPath(this.folder, file.name), offset, file.size);
  }

  async stat(name: string): Promise<RemoteFile | undefined> {
    const { session, folder } = this;
    const entry = await lookAtEntry(session, folder, name);
    if (!entry?.isFile) return undefined;
    const { size, modifiedMs } = entry;
    if (size === undefined) throw new Error(`${session.peer} does not give the sizes of files`);
    return { name, size, modifiedMs };
  }

  remove(name: string): Promise<void> {
    return removeEntry(this.session, this.folder, name);
  }
}

export class SftpOutbox implements FolderOutbox {
  readonly kind = 'folder';

  constructor(private readonly session: SftpSession) {}

  private get folder(): string {
    return requireOutbox(this.session.settings.outbox);
  }

  async names(): Promise<string[]> {
    const entries = await listFolder(this.session, this.folder);
    return entries.map(({ name }) => name);
  }

  async has(name: string): Promise<boolean> {
    return (await lookAtEntry(this.session, this.folder, name)) !== undefined;
  }

  async put(name: string, content: AsyncIterable<Uint8Array>): Promise<void> {
    await upload(this.session, entryPath(this.folder, name), content);
  }

  /** SFTP 3 says that a rename never replaces a file, but not every server keeps to that. */
  async rename(from: string, to: string): Promise<void> {
    const { session, folder } = this;
    const [source, target] = [entryPath(folder, from), entryPath(folder, to)];
    const taken = await lookAt(session, target).catch((error: unknown) => {
      if (!(error instanceof RequestRefused)) throw error;
    });
    if (taken) throw new Error(`${target} already exists on ${session.peer}`);
    await session.request(`rename ${source} to ${to}`, (sftp, done) =>
      sftp.rename(source, target, done),
    );
  }

  async remove(name: string): Promise<void> {
    await removeEntry(this.session, this.folder, name);
  }
}
