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
import { type FileState, isSameVersion, lookAt } from './look-at.js';
import { scanOptions } from './scan-options.js';

/**
 * So many files of a poll go one by one first. That shows a gateway that drops a file once it is
 * read, where a crash would lose all that were fetched, and tells which file breaks a connection.
 */
const ALONE_AT_FIRST = 8;

/** A file's copy, and what had become of the file when it was read. */
interface Fetched {
  readonly copy: LocalCopy;
  readonly state: FileState;
}

/**
 * Takes files from a source, for the length of one poll. The order is what loses nothing: copy,
 * sync, record, and only then remove, and only what has not changed since it was read.
 */
export class Intake {
  /** How many files in a row were still at the source once they were read. */
  private keptInARow = 0;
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

  get mayFetchAhead(): boolean {
    const { handsOver, inbox } = this.source;
    return handsOver && !inbox.oneFileAtATime && this.keptInARow >= ALONE_AT_FIRST;
  }

  /** Undefined where that fails or may be needless. `secure` then deals with the file as usual. */
  async fetchAhead(file: RemoteFile): Promise<Fetched | undefined> {
    if (this.sightings.has(versionOf(file)) || this.archivedAs(file).length > 0) return undefined;
    return this.fetch(file).catch(() => undefined);
  }

  /** Gets a file into the archive and the ledger. Undefined where it must stay at the source. */
  async secure(file: RemoteFile, ahead?: Fetched): Promise<ArchivedFile | undefined> {
    const earlier = this.archivedAs(file);
    const latest = earlier.at(-1);
    const hasTime = file.modifiedMs > 0; // Some servers give none.
    if (latest && hasTime && this.context.fileTries.unremovable.has(latest.id)) return latest;
    if (this.staysUnread(this.sightings.get(versionOf(file)))) return undefined;

    const { copy, state } = ahead ?? (await this.fetch(file));
    let archived: ArchivedFile | undefined;
    try {
      const handedOver = state === 'gone' && this.source.handsOver;
      if (copy.bytes !== file.size || (state !== 'unchanged' && !handedOver)) {
        const message = `${file.name} changed while it was read; it waits for the next poll`;
        this.context.log.event('file.changed', message, { file: file.name });
        return undefined;
      }
      // A name, size and time can come again with other bytes, so only the hash shows a repeat.
      const repeat = earlier.find(({ sha256 }) => sha256 === copy.sha256);
      if (repeat) return repeat;
      if (!handedOver && (await this.stays(file, copy))) return undefined;
      return (archived = await this.archive(file, copy));
    } finally {
      if (!archived) await rm(copy.path, { force: true });
    }
  }

  /** Resolves to whether the file has left the source. */
  async remove(file: ArchivedFile): Promise<boolean> {
    const { fileTries, ledger, log, signal } = this.context;
    fileTries.unremovable.delete(file.id);
    const state = await lookAt(this.source.inbox, file);
    if (state === 'gone') this.keptInARow = 0; // Some gateways drop it a moment after the read.
    try {
      if (state === 'unchanged')
        await (this.source.dispose?.(file) ?? this.source.inbox.remove(file.name));
    } catch (error) {
      signal.throwIfAborted();
      if ((await lookAt(this.source.inbox, file)) === 'unchanged')
        fileTries.unremovable.add(file.id);
      const message = `${file.name} is archived and will not be taken twice, but cannot be removed`;
      log.event('file.unremoved', `${message}: ${describeError(error)}`, { file: file.name });
      return false;
    }
    await ledger.files.release(file.id);
    return state !== 'changed';
  }

  /** Throws where no file at all can be taken, for want of disk or ledger. */
  async requireRoom(): Promise<void> {
    const { archive, ledger, settings } = this.context;
    await archive.requireSpace(0, settings.minFreeMegabytes);
    await ledger.sources.holdTurn(this.turn);
  }

  private archivedAs(file: RemoteFile): ArchivedFile[] {
    return this.unreleased.filter((archived) => isSameVersion(archived, file));
  }

  private async fetch(file: RemoteFile): Promise<Fetched> {
    const context = { ...this.context, log: this.context.log.with({ file: file.name }) };
    const options = scanOptions(context, this.mailbox);
    const copy = await download(context, this.source.inbox, file, this.workDir, options);
    try {
      const state = await lookAt(this.source.inbox, file);
      this.keptInARow = state === 'gone' ? 0 : this.keptInARow + 1;
      return { copy, state };
    } catch (error) {
      await rm(copy.path, { force: true });
      throw error;
    }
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
}
