import type { LocalCopy } from '../archive/local-copy.js';
import type { Address } from '../envelope/batch.js';
import type { Ledger } from '../ledger/ledger.js';
import type { ArchivedFile } from '../ledger/tables.js';
import type { Inbox, RemoteFile } from '../transport/transport.js';

/** A place that files are taken from, an inbox or a send folder, and what they mean there. */
export interface FileSource {
  /** As the ledger's files record it. */
  readonly origin: string;
  /** Where its files are, whichever mailbox the settings give it to. */
  readonly place: string;
  readonly inbox: Inbox;
  /** Whether a file that goes once it is read was handed over, as by some gateways, or withdrawn. */
  readonly handsOver: boolean;
  /** Whether a listed file is known to be whole, and so need not be waited for. */
  readonly whole: boolean;
  /** The addresses of a file's batches, for `whyLeave`. */
  addressesOf?(file: RemoteFile, copy: LocalCopy): Promise<Address[]>;
  /** Why a file that holds these batches must stay where it is. */
  whyLeave?(addresses: readonly Address[]): string | undefined;
  /** Works out a file's batches, and hands them to `record` to be stored with the file. */
  accept(file: RemoteFile, copy: LocalCopy, record: Recorder, workDir: string): Promise<void>;
  /** Takes the place of `inbox.remove`. */
  dispose?(file: ArchivedFile): Promise<void>;
}

/** Archives the file, and stores it and whatever `add` adds in one transaction. */
export type Recorder = <T>(add: (ledger: Ledger, file: ArchivedFile) => Promise<T>) => Promise<T>;
