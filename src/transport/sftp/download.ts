import { lookAt } from './folder.js';
import type { SftpSession } from './session.js';
import { RequestRefused } from './status.js';

/** A first reply shorter than this is taken for chance, not for the server's limit. */
const MIN_READ_BYTES = 4096;

/**
 * The bytes of a file from `offset` to `end`, in order, in reused chunks.
 *
 * Some servers refuse overlapping reads, and some refuse any read that does not follow the last.
 * So a refused read is tried again on a new handle: one read at a time, then from the file's start.
 */
export async function* download(
  session: SftpSession,
  path: string,
  offset: number,
  end: number,
): AsyncIterable<Buffer> {
  let delivered = offset;
  let start = offset;
  let depth = session.depthFor(session.abilities.readBytes);
  const release = await session.takeTurn();
  try {
    while (delivered < end) {
      const handle = await openRegularFile(session, path);
      try {
        let position = start;
        for await (const chunk of readInOrder(session, path, handle, { start, end, depth })) {
          position += chunk.length;
          if (position <= delivered) continue;
          const fresh = chunk.subarray(chunk.length - (position - delivered));
          delivered = position;
          yield fresh;
        }
        return;
      } catch (error) {
        if (!(error instanceof RequestRefused) || (depth === 1 && start === 0)) throw error;
        start = depth > 1 ? delivered : 0;
        depth = 1;
      } finally {
        await closeQuietly(session, path, handle);
      }
    }
  } finally {
    release();
  }
}

/** SFTP 3 cannot open without following links, so the name is looked at right behind the open. */
async function openRegularFile(session: SftpSession, path: string): Promise<Buffer> {
  let looking!: ReturnType<typeof lookAt>;
  const handle = await session.openHandle(`open ${path}`, (sftp, done) => {
    sftp.open(path, 'r', done);
    (looking = lookAt(session, path)).catch(() => undefined); // It is awaited if the open succeeds.
  });
  try {
    if ((await looking).isFile) return handle;
    throw new Error(`${path} is no longer a regular file`);
  } catch (error) {
    await closeQuietly(session, path, handle);
    throw error;
  }
}

/** What was read is good, whatever becomes of the handle. */
function closeQuietly(session: SftpSession, path: string, handle: Buffer): Promise<void> {
  return session.closeHandle(path, handle).catch(() => undefined);
}

interface Read {
  readonly position: number;
  readonly length: number;
  readonly buffer: Buffer;
  readonly reply: Promise<Buffer>;
}

/** Keeps up to `depth` reads in flight, and asks for more only as the caller takes chunks. */
async function* readInOrder(
  session: SftpSession,
  path: string,
  handle: Buffer,
  { start, end, depth }: { start: number; end: number; depth: number },
): AsyncIterable<Buffer> {
  const most = Math.min(session.abilities.readBytes, end - start);
  const spare: Buffer[] = [];
  const ask = (position: number, length: number): Read => {
    const buffer = spare.pop() ?? Buffer.allocUnsafeSlow(most);
    const reply = session.request<Buffer>(`read ${path}`, (sftp, done) =>
      sftp.read(handle, buffer, 0, length, position, (error, bytes) =>
        done(error, buffer.subarray(0, bytes)),
      ),
    );
    return { position, length, buffer, reply };
  };

  // The first read goes alone: its reply shows how much this server gives at once.
  let read: Read | undefined = ask(start, most);
  let chunk = await read.reply;
  const readBytes = Math.min(Math.max(chunk.length, MIN_READ_BYTES), most);
  const reads: Read[] = [];
  let asked = start + chunk.length;

  while (chunk.length > 0) {
    while (reads.length < depth && asked < end) {
      const length = Math.min(readBytes, end - asked);
      reads.push(ask(asked, length));
      asked += length;
    }
    yield chunk;
    spare.push(read.buffer);
    read = reads.shift();
    if (!read) return;
    try {
      chunk = await read.reply;
    } catch (error) {
      await Promise.allSettled(reads.map(({ reply }) => reply)); // A next try must not overlap these.
      throw error;
    }
    // A short reply is not the end of the file. Only an empty one is.
    if (chunk.length > 0 && chunk.length < read.length) {
      reads.unshift(ask(read.position + chunk.length, read.length - chunk.length));
    }
  }
}
