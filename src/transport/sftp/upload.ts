import { createFile } from './create-file.js';
import type { SftpSession } from './session.js';

/** Writes a file whole. Servers that store elsewhere report their failures only on the close. */
export async function upload(
  session: SftpSession,
  path: string,
  content: AsyncIterable<Uint8Array>,
): Promise<void> {
  const release = await session.takeTurn();
  try {
    const handle = await createFile(session, path);
    const close = (): Promise<void> => session.closeHandle(path, handle);
    try {
      await writeAll(session, path, handle, content);
      if (session.abilities.canSync) {
        await session.request(`sync ${path}`, (sftp, done) => sftp.ext_openssh_fsync(handle, done));
      }
    } catch (error) {
      await close().catch(() => undefined);
      throw error;
    }
    await close();
  } finally {
    release();
  }
}

async function writeAll(
  session: SftpSession,
  path: string,
  handle: Buffer,
  content: AsyncIterable<Uint8Array>,
): Promise<void> {
  const { writeBytes } = session.abilities;
  const writes: Promise<void>[] = [];
  let position = 0;
  for await (const chunk of content) {
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    for (let start = 0; start < bytes.length; start += writeBytes) {
      if (writes.length >= session.depthFor(writeBytes)) await writes.shift();
      // ssh2 copies a piece of this size at once, so the caller may reuse its chunk.
      const piece = bytes.subarray(start, start + writeBytes);
      writes.push(
        session.request(`write ${path}`, (sftp, done) =>
          sftp.write(handle, piece, 0, piece.length, position, done),
        ),
      );
      position += piece.length;
    }
  }
  await Promise.all(writes);
}
