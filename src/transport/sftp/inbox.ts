import { type InboxFilter, entryPath } from '../names.js';
import type { Inbox, RemoteFile } from '../transport.js';
import { download } from './download.js';
import { listFolder, lookAtEntry, removeEntry } from './folder.js';
import type { SftpSession } from './session.js';

export class SftpInbox implements Inbox {
  constructor(
    private readonly session: SftpSession,
    private readonly filter: InboxFilter,
  ) {}

  get oneFileAtATime(): boolean {
    return this.session.settings.concurrentReads === 1;
  }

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
