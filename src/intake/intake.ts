import { createHash } from 'node:crypto';
import { rm } from 'node:fs/promises';
import type { LocalCopy } from '../archive/local-copy.js';
import type { Mailbox } from '../config/mailbox.js';
import type { Address } from '../envelope/batch.js';
import type { Turn } from '../ledger/sources.js';
import type { ArchivedFile, Sighting } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { describeError } from '../system/errors.js';
import type { RemoteFile } from '../transport/transport.js';
import { download, sweepDownloads, versionOf } from './download.js';
import type { FileSource, Recorder } from './file-source.js';
import { scanOptions } from './scan-options.js';

/** An answer older than this may have waited out a freeze of this host, and is asked for again. */
const FRESH_MS = 4000;
const LOOKS = 3;

/**
 * Takes files from a source, for the length of one poll. The order is what loses nothing: copy,
 * sync, record, and only then remove, and only what has not changed since it was read.
 */
export class Intake {
  private readonly startedAt: number;
  private readonly workDir: string;

  private constructor(
    private readonly context: Context,
    private readonly mailbox: Mailbox,
    private readonly source: FileSource,
    private readonly turn: Turn,
    private readonly sightings: ReadonlyMap<string, Sighting>,
    private readonly unreleased: readonly ArchivedFile[],
  ) {
    this.startedAt = context.now();
    const digest = createHash('sha256').update(source.origin).digest('hex').slice(0, 8);
    this.workDir = context.archive.workDir(`${mailbox.id}-${digest}`);
  }

  static async begin(context: Context, mailbox: Mailbox, source: FileSource): Promise<Intake> {
    const { sources, files } = context.ledger;
    const turn = await sources.takeTurn(`${mailbox.id} ${source.origin}`);
    const sightings = new Map(
      (await sources.sightings(turn.source)).map((seen) => [seen.version, seen]),
    );
    // A mailbox that has left the settings may be this one, under its old id.
    const mayBeHere = (file: ArchivedFile): boolean =>
      file.mailbox === mailbox.id ||
      !context.settings.mailboxes.some(({ id }) => id === file.mailbox);
    return new Intake(
      context,
      mailbox,
      source,
      turn,
      sightings,
      (await files.unreleased(source.origin)).filter(mayBeHere),
    );
  }

  /** Forgets whatever was remembered about files that are no longer there. */
  async reconcile(listed: readonly RemoteFile[]): Promise<void> {
    const { sources, files } = this.context.ledger;
    const versions = new Set(listed.map(versionOf));
    for (const seen of this.sightings.values())
      if (!versions.has(seen.version)) await sources.forgetSighting(seen);
    for (const file of this.unreleased)
      if (file.mailbox === this.mailbox.id && !versions.has(versionOf(file)))
        await files.release(file.id);
    await sweepDownloads(this.context, this.workDir, listed);
  }

  /** Resolves to whether the file has left the source. */
  async take(file: RemoteFile): Promise<boolean> {
    const version = versionOf(file);
    const earlier = this.unreleased.filter((archived) => versionOf(archived) === version);
    const latest = earlier.at(-1);
    const hasTime = file.modifiedMs > 0; // Some servers give none.
    if (latest && hasTime && this.context.fileTries.unremovable.has(latest.id))
      return this.remove(latest);
    if (this.staysUnread(this.sightings.get(version))) return false;

    const context = { ...this.context, log: this.context.log.with({ file: file.name }) };
    const copy = await download(
      context,
      this.source.inbox,
      file,
      this.workDir,
      scanOptions(context, this.mailbox),
    );
    try {
      const state = await this.lookAt(file);
      const handedOver = state === 'gone' && this.source.handsOver;
      if (copy.bytes !== file.size || (state !== 'unchanged' && !handedOver)) {
        context.log.event(
          'file.changed',
          `${file.name} changed while it was read; it waits for the next poll`,
        );
        return false;
      }
      // A name, size and time can come again with other bytes, so only the hash shows a repeat.
      const repeat = earlier.find(({ sha256 }) => sha256 === copy.sha256);
      if (repeat) return await this.remove(repeat);
      if (!handedOver && (await this.stays(file, copy))) return false;
      return await this.remove(await this.archive(file, copy));
    } finally {
      await rm(copy.path, { force: true });
    }
  }

  /** Throws where no file at all can be taken, for want of disk or ledger. */
  async requireRoom(): Promise<void> {
    const { archive, ledger, settings } = this.context;
    await archive.requireSpace(0, settings.minFreeMegabytes);
    await ledger.sources.holdTurn(this.turn);
  }

  /** Whether an earlier reading of this very file still says to leave it. */
  private staysUnread(seen: Sighting | undefined): boolean {
    if (!seen) return false;
    if (seen.addresses === null) return this.mayStillArrive(seen.seenAt);
    return this.source.whyLeave?.(JSON.parse(seen.addresses) as Address[]) !== undefined;
  }

  private async stays(file: RemoteFile, copy: LocalCopy): Promise<boolean> {
    const { ledger, log } = this.context;
    const version = versionOf(file);
    const seenAt = this.sightings.get(version)?.seenAt ?? this.startedAt;
    const sighting = { source: this.turn.source, version, seenAt };

    const addresses = (await this.source.addressesOf?.(file, copy)) ?? [];
    const reason = this.source.whyLeave?.(addresses);
    if (reason !== undefined) {
      await ledger.sources.addSighting({ ...sighting, addresses: JSON.stringify(addresses) });
      const fields = { file: file.name, class: addresses[0]?.messageClass };
      log.event('file.left', `${file.name} is left where it is: ${reason}`, fields);
      return true;
    }

    const fault = copy.scan.extents.at(-1)?.fault;
    if (fault?.kind !== 'unfinished' || !this.mayStillArrive(seenAt)) return false;
    await ledger.sources.addSighting({ ...sighting, addresses: null });
    const wait = `it counts as arriving until it has not changed for ${this.mailbox.incompleteAfterSeconds} s`;
    log.event('file.incomplete', `${file.name}: ${fault.message}; ${wait}`, { file: file.name });
    return true;
  }

  private mayStillArrive(seenAt: number): boolean {
    const age = Math.abs(this.context.now() - seenAt); // The clock may have gone back.
    return !this.source.whole && age < this.mailbox.incompleteAfterSeconds * 1000;
  }

  private async archive(file: RemoteFile, copy: LocalCopy): Promise<ArchivedFile> {
    const { archive, ledger, log, wake } = this.context;
    const { name, size } = file;
    let archived: ArchivedFile | undefined;
    const record: Recorder = async (add) => {
      const kept = await archive.keep(copy);
      const origin = {
        mailbox: this.mailbox.id,
        origin: this.source.origin,
        name,
        modifiedMs: Math.round(file.modifiedMs),
      };
      const added = await ledger.transaction(async (tx) => {
        await tx.sources.holdTurn(this.turn);
        archived = await tx.files.add({ ...kept, ...origin });
        return add(tx, archived);
      });
      log.event('file.archived', `${name} is archived`, {
        file: name,
        bytes: size,
        archive: archive.pathOf(kept),
      });
      return added;
    };
    await this.source.accept(file, copy, record, this.workDir);
    if (!archived) throw new Error(`${name} was accepted but not recorded`);
    wake();
    return archived;
  }

  private async remove(file: ArchivedFile): Promise<boolean> {
    const { fileTries, ledger, log, signal } = this.context;
    fileTries.unremovable.delete(file.id);
    const state = await this.lookAt(file);
    try {
      if (state === 'unchanged')
        await (this.source.dispose?.(file) ?? this.source.inbox.remove(file.name));
    } catch (error) {
      signal.throwIfAborted();
      if ((await this.lookAt(file)) === 'unchanged') fileTries.unremovable.add(file.id);
      const message = `${file.name} is archived and will not be taken twice, but cannot be removed`;
      log.event('file.unremoved', `${message}: ${describeError(error)}`, { file: file.name });
      return false;
    }
    await ledger.files.release(file.id);
    return state !== 'changed';
  }

  private async lookAt(file: RemoteFile): Promise<'unchanged' | 'changed' | 'gone'> {
    for (let looks = 1; ; looks++) {
      const askedAt = performance.now();
      const current = await this.source.inbox.stat(file.name);
      if (current === undefined) return 'gone';
      if (versionOf(current) !== versionOf(file)) return 'changed';
      // A server that is always this slow must still be emptied.
      if (performance.now() - askedAt < FRESH_MS || looks === LOOKS) return 'unchanged';
    }
  }
}
