import { constants } from 'node:fs';
import { access, lstat, rename } from 'node:fs/promises';
import { DurableFile, syncFolder } from '../../system/durable.js';
import { describeError, errorCode, unlessMissing } from '../../system/errors.js';
import { inodeOf } from '../../system/real-path.js';
import {
  LocalInbox,
  listFolder,
  localWatchdog,
  lookAtEntry,
  removeEntry,
} from '../local-folder.js';
import { entryPath, inboxFilter, requireOutbox } from '../names.js';
import {
  type Connection,
  type FolderOutbox,
  NameTaken,
  NotDone,
  type Transport,
  type TransportContext,
  type TransportKind,
} from '../transport.js';
import { trialUpload } from '../trial-upload.js';
import type { Watchdog } from '../watchdog.js';
import { type DirectorySettings, directorySettings } from './settings.js';

/** On a network mount, a rename that fails in any other way may have run. */
const DENIALS: readonly unknown[] = ['EACCES', 'EPERM', 'EROFS'];

/** A mailbox that another program, such as EDconnect, mirrors into folders on this host. */
export const directory = {
  schema: directorySettings,
  create: directoryTransport,
  logsInOnConnect: false,
  neededToSend: 'outbox',
  folders: ({ inbox, outbox }) => ({ inbox, outbox }),
} satisfies TransportKind<DirectorySettings>;

function directoryTransport(settings: DirectorySettings, context: TransportContext): Transport {
  const filter = inboxFilter(settings.inbox, context.note);

  function connect(signal: AbortSignal): Connection {
    const watchdog = localWatchdog(signal);
    const inbox = new LocalInbox(settings.inbox, filter, watchdog);
    const outbox = new DirectoryOutbox(settings, watchdog);
    const checkWritable = (folder: string): Promise<void> =>
      watchdog.guard(() => access(folder, constants.W_OK));
    return {
      inbox,
      outbox,
      async check({ tryUpload } = {}) {
        const seen = [`inbox ${settings.inbox}: ${(await inbox.list()).length} file(s) waiting`];
        await checkWritable(settings.inbox);
        if (settings.outbox === undefined) return seen;
        await outbox.names();
        await checkWritable(settings.outbox);
        const found = ['can be written', ...(tryUpload ? await trialUpload(outbox) : [])];
        return [...seen, ...found.map((line) => `outbox ${settings.outbox}: ${line}`)];
      },
      close: () => Promise.resolve(watchdog.fail(new Error('the connection is closed'))),
    };
  }

  return {
    connect: (signal) => Promise.resolve(connect(signal)),
    credentialStamp: () => Promise.resolve(''),
  };
}

class DirectoryOutbox implements FolderOutbox {
  readonly kind = 'folder';
  readonly hiddenPrefix = '.';
  readonly renames = true;

  constructor(
    private readonly settings: DirectorySettings,
    private readonly watchdog: Watchdog,
  ) {}

  private get folder(): string {
    return requireOutbox(this.settings.outbox);
  }

  inode(): Promise<string> {
    return this.watchdog.guard(() => inodeOf(this.folder));
  }

  names(): Promise<string[]> {
    return this.watchdog.guard(() => listFolder(this.folder));
  }

  async has(name: string): Promise<boolean> {
    return (await this.watchdog.guard(() => lookAtEntry(this.folder, name))) !== undefined;
  }

  async put(name: string, content: AsyncIterable<Uint8Array>): Promise<void> {
    const { folder, watchdog, settings } = this;
    await this.remove(name);
    const path = entryPath(folder, name);
    const file = await watchdog.open(() => DurableFile.create(path, settings.mode));
    try {
      for await (const chunk of content) await watchdog.guard(() => file.write(chunk));
      await watchdog.guard(() => file.finish());
      await watchdog.guard(() => syncFolder(folder));
    } catch (error) {
      void file.close();
      await this.remove(name).catch(() => undefined);
      throw error;
    }
  }

  /**
   * Looks, then renames. A link and an unlink would refuse a taken name without that gap, but a
   * crash between the two would leave the hidden name behind, and the file would go out twice.
   */
  rename(from: string, to: string): Promise<void> {
    return this.watchdog.guard(async () => {
      const target = entryPath(this.folder, to);
      if (await unlessMissing(lstat(target))) throw new NameTaken(`${target} already exists`);
      const source = entryPath(this.folder, from);
      if (!(await unlessMissing(lstat(source)))) throw new NotDone(`${source} has been removed`);
      await rename(source, target).catch((error: unknown) => {
        throw DENIALS.includes(errorCode(error)) ? new NotDone(describeError(error)) : error;
      });
      await syncFolder(this.folder);
    });
  }

  remove(name: string): Promise<void> {
    return this.watchdog.guard(() => removeEntry(this.folder, name));
  }
}
