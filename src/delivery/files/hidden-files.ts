import path from 'node:path';
import { errorCode } from '../../system/errors.js';
import { hiddenName } from '../../transport/names.js';
import { NotDone } from '../../transport/transport.js';
import {
  type DeliveryOutput,
  type HiddenFiles,
  NameTaken,
  type NameRules,
  NotPublished,
  type PublishOptions,
  type RowTry,
  published,
} from '../delivery.js';
import { type Folder, NoAnswer } from './folder.js';

export const ENDINGS = { ndjson: 'ndjson', csv: 'csv', raw: 'dat' } as const;

/** Ledger, batch and try; then generation and row, which version 1 left out; then the ending. */
const HIDDEN = /saigd-(\w+)-(\d+)-(\d+)(?:-(\d+)-(\d+))?(\..+)$/;

/** A rename that fails with one of these has changed nothing. */
const REFUSALS = new Set<unknown>(['ENOENT', 'EACCES', 'EPERM', 'EROFS']);

export function hiddenNameIn(folder: Folder, current: RowTry, ending: string): string {
  const { ledgerId, batch, attempt, generation, row } = current;
  const label = [ledgerId, batch, attempt, generation, row].join('-');
  return hiddenName(folder.hiddenPrefix, `${label}.${ending}`);
}

export function hiddenFilesOf(type: keyof typeof ENDINGS): HiddenFiles {
  return {
    publish,
    firstTaken,
    async areThere(folder, outputs) {
      for (const { temporary } of outputs) {
        if (temporary === undefined) continue;
        // A server may have refused the rename for an old prefix's sake.
        const hasPrefix = path.basename(temporary).startsWith(folder.hiddenPrefix);
        if (!hasPrefix || !(await has(folder, temporary))) return false;
      }
      return true;
    },
    async sweep(folder, current) {
      for (const name of await folder.names())
        if (isLeftBy(current, name, ENDINGS[type])) await folder.remove(name);
    },
  };
}

/** The batch's other deliveries may share the folder, and are on their own tries. */
function isLeftBy(current: RowTry, name: string, ending: string): boolean {
  const [, ledgerId, batch, attempt, generation, row, rest] = HIDDEN.exec(name) ?? [];
  return (
    ledgerId === current.ledgerId &&
    Number(batch) === current.batch &&
    Number(attempt) < current.attempt &&
    rest!.includes(`.${ending}.tmp`) &&
    (row === undefined || Number(row) === current.row || Number(generation) < current.generation)
  );
}

async function firstTaken(
  folder: Folder,
  outputs: readonly DeliveryOutput[],
  rules: NameRules,
): Promise<string | undefined> {
  for (const output of outputs.filter(({ temporary, stamp }) => temporary && stamp)) {
    const present = await folder.stampOf(path.basename(output.target));
    if (present && !(await rules.mayReplace(output, present))) return output.target;
  }
  return undefined;
}

async function publish(
  folder: Folder,
  outputs: readonly DeliveryOutput[],
  how: PublishOptions,
): Promise<void> {
  for (const [index, output] of outputs.entries()) {
    if (output.temporary === undefined) continue;
    if (output.notRenamed) throw await stoppedAt(index, folder, outputs);
    if (how.mayHaveRun && !(await has(folder, output.temporary))) {
      await requireSameFolder(folder, output);
      continue;
    }
    const refusal = await giveName(folder, output, how);
    if (refusal) throw await stoppedAt(index, folder, outputs, refusal.cause);
  }
  if (outputs.length > 0) await folder.sync();
}

/** Resolves to the cause where the rename certainly did not happen, and throws where it may have. */
async function giveName(
  folder: Folder,
  output: DeliveryOutput,
  { mayHaveRun, rules }: PublishOptions,
): Promise<{ cause: unknown } | undefined> {
  const [from, to] = [path.basename(output.temporary!), path.basename(output.target)];
  let asked = false;
  try {
    const replace = await mustReplace(folder, output, rules);
    // The ledger never names a holder for a file that is another's, wherever saigd dies.
    if (!replace) await rules.hold(output);
    asked = true;
    await folder.rename(from, to, { replace });
    if (replace) await rules.hold(output);
    return undefined;
  } catch (cause) {
    const refused = !asked || cause instanceof NotDone || REFUSALS.has(errorCode(cause));
    if (refused && !mayHaveRun) return { cause };
    if (cause instanceof NoAnswer || !(await has(folder, from))) throw cause;
    return { cause };
  }
}

/** Throws where the name belongs to a file that must stay. */
async function mustReplace(
  folder: Folder,
  output: DeliveryOutput,
  rules: NameRules,
): Promise<boolean> {
  const { target, stamp } = output;
  const present = await folder.stampOf(path.basename(target));
  if (!present || (await rules.mayReplace(output, present))) return present !== undefined;
  throw stamp
    ? new NameTaken(target)
    : new Error(`${target} exists and is not this ledger's; move it away`);
}

/** Earlier renames count only once they are synced: until then a power loss can undo them. */
async function stoppedAt(
  index: number,
  folder: Folder,
  outputs: readonly DeliveryOutput[],
  cause?: unknown,
): Promise<NotPublished> {
  const renamed = outputs.slice(0, index);
  const rest = (notRenamed?: true): DeliveryOutput[] =>
    outputs.slice(index).map((output) => ({ ...output, notRenamed }));
  try {
    if (renamed.some(({ temporary }) => temporary)) await folder.sync();
  } catch (error) {
    return new NotPublished('publishing', [...renamed, ...rest(true)], error);
  }
  return new NotPublished('staged', [...renamed.map(published), ...rest()], cause);
}

/** A share that is not mounted leaves an empty folder, in which every hidden name is gone. */
async function requireSameFolder(folder: Folder, output: DeliveryOutput): Promise<void> {
  const { target, inode, stamp } = output;
  const present = await folder.identity();
  // Under a name of the site's choosing, the file that is there may be any batch's.
  if (present && ((inode ?? present) === present || (!stamp && (await has(folder, target)))))
    return;
  if (stamp && stamp === (await folder.stampOf(path.basename(target)))) return;
  throw new Error(
    `${folder.place} is not the folder that the batch was written in, so it is unknown whether it was delivered; mount that one again, or cancel the batch and, if it did not arrive, replay it`,
  );
}

async function has(folder: Folder, file: string): Promise<boolean> {
  return (await folder.stampOf(path.basename(file))) !== undefined;
}
