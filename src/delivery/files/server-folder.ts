import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { describeError } from '../../system/errors.js';
import type { SftpOutbox } from '../../transport/sftp/outbox.js';
import { type ServerSettings, accountOf } from '../../transport/sftp/settings.js';
import { Refused } from '../../transport/transport.js';
import { type Folder, type NewFile, NoAnswer } from './folder.js';

/** Runs `work` on the folder, over a connection that the caller opens or already has. */
export type Connect = <T>(work: (remote: SftpOutbox) => Promise<T>) => Promise<T>;

const SCHEME = 'sftp://';

/** `sftp://saig@banner.example.edu:22/dataload`. `/~/` stands for the folder that a log-in starts in. */
export function serverPlace(server: ServerSettings, dir: string): string {
  return `${SCHEME}${accountOf(server)}${dir.startsWith('/') ? '' : '/~/'}${dir}`;
}

export function isServerPlace(place: string): boolean {
  return place.startsWith(SCHEME);
}

export function serverFolder(server: ServerSettings, dir: string, connect: Connect): Folder {
  const remove = (name: string): Promise<void> => connect((remote) => remote.remove(name));
  return {
    place: serverPlace(server, dir),
    hiddenPrefix: server.hiddenPrefix,
    identity: () =>
      connect(async (remote) => ((await remote.isMissing()) ? undefined : accountOf(server))),
    make: () => connect((remote) => remote.make()),
    names: () =>
      connect(async (remote) => ((await remote.isMissing()) ? [] : ((await remote.names()) ?? []))),
    stampOf: (name) => connect((remote) => remote.stampOf(name)),
    create: (name) => Promise.resolve(newFile(name, connect, remove)),
    rename: (from, to, { replace }) =>
      connect(async (remote) => {
        if (replace) await remote.remove(to);
        await remote.rename(from, to).catch((error: unknown) => {
          throw error instanceof Refused ? error : new NoAnswer(describeError(error));
        });
      }),
    remove,
    sync: () => Promise.resolve(), // SFTP has no request for it.
  };
}

/** Hands what is written to one upload, at the upload's pace. */
function newFile(name: string, connect: Connect, remove: Folder['remove']): NewFile {
  const content = new PassThrough().on('error', () => undefined); // The upload's error says more.
  const failed = new AbortController();
  let hasBegun = false;
  const upload = connect((remote) => {
    hasBegun = true;
    return remote.put(name, content);
  });
  const ended = upload.catch(() => failed.abort());
  return {
    async write(bytes) {
      if (content.write(Buffer.from(bytes))) return;
      await once(content, 'drain', { signal: failed.signal }).catch(() => upload);
    },
    finish() {
      content.end();
      return upload;
    },
    async discard() {
      content.destroy();
      await ended;
      if (hasBegun) await remove(name);
    },
  };
}
