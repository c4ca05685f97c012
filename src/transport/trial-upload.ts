import { randomBytes } from 'node:crypto';
import { Readable } from 'node:stream';
import { describeError } from '../system/errors.js';
import { hiddenName } from './names.js';
import { type FolderOutbox, NotDone } from './transport.js';

const CONTENT = 'saigd check wrote this file to try the outbox. It can be removed.\n';

/**
 * Does what sending does, under hidden names only. Returns what it saw, and throws where no file
 * could be sent.
 */
export async function trialUpload(outbox: FolderOutbox): Promise<string[]> {
  const newName = (): string =>
    hiddenName(outbox.hiddenPrefix, `check-${randomBytes(6).toString('hex')}`);
  const [first, second] = [newName(), newName()];
  const seen = ['a hidden file can be uploaded'];
  let isShown: boolean | undefined;
  try {
    await outbox.put(first, Readable.from([Buffer.from(CONTENT)]));
    isShown = await outbox.has(first);
    if (outbox.renames) await outbox.rename(first, second);
  } catch (error) {
    for (const name of error instanceof NotDone ? [first] : [first, second])
      await outbox.remove(name).catch(() => undefined);
    throw error;
  }

  if (outbox.renames) seen.push('it can be renamed');
  if (outbox.renames && !isShown)
    seen.push(
      'the server does not show it, so an upload that is cut off may be `uncertain`; another `hiddenPrefix` may help',
    );
  const left = outbox.renames ? second : first;
  const removal = await outbox.remove(left).then(
    () => (isShown ? 'it can be removed' : `it may be left as ${left}`),
    (error: unknown) => `${describeError(error)}; sending works all the same, but ${left} is left`,
  );
  return [...seen, removal];
}
