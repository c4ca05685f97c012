import { PRIVATE_FILE } from '../../system/durable.js';
import { NotDone } from '../transport.js';
import type { SftpSession } from './session.js';
import type { SftpSettings } from './settings.js';
import { PERMISSION_DENIED, NO_SUCH_FILE, RequestRefused, refusal } from './status.js';

/** The servers that have denied an open with a mode, and allowed it without. */
const denyingModes = new WeakSet<SftpSettings>();

/**
 * Opens a new file for writing, and returns its handle.
 *
 * A server that forbids chmod may refuse an open that carries a mode, after it has made the file.
 * So the open is repeated without one. A file under its real name is opened without one at once,
 * since the other side could take the empty file.
 */
export async function createFile(session: SftpSession, path: string): Promise<Buffer> {
  const { settings } = session;
  const { mode } = settings;
  const open = (attributes: { mode?: number }): Promise<Buffer | RequestRefused> =>
    session
      .openHandle(`create ${path}`, (sftp, done) => sftp.open(path, 'w', attributes, done))
      .catch(refusal);

  const first = settings.rename && !denyingModes.has(settings) ? await open({ mode }) : undefined;
  const isRefused = first instanceof RequestRefused && first.status !== NO_SUCH_FILE;
  if (isRefused) await clearAway(session, path);
  const handle = first && !isRefused ? first : await open({});
  if (handle instanceof RequestRefused) throw new NotDone(handle.message);
  if (isRefused && first.status === PERMISSION_DENIED) denyingModes.add(settings);

  // The server's umask may have narrowed the mode. Many forbid this, so it is not awaited.
  if (handle !== first || mode !== PRIVATE_FILE)
    void session.request(`chmod ${path}`, (sftp, done) => sftp.fchmod(handle, mode, done));
  return handle;
}

/** A server may forbid both overwriting and removing. The empty file then gets another hidden name. */
async function clearAway(session: SftpSession, path: string): Promise<void> {
  const kept = await session
    .request(`remove ${path}`, (sftp, done) => sftp.unlink(path, done))
    .catch(refusal);
  if (kept?.status !== PERMISSION_DENIED) return;
  await session
    .request(`rename ${path}`, (sftp, done) => sftp.rename(path, `${path}.empty.tmp`, done))
    .catch(refusal);
}
