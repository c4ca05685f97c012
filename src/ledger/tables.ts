import type { Generated, Insertable, Selectable, Updateable } from 'kysely';
import type { FileForm } from '../text/encodings.js';
import type { NotificationTables } from './notification-tables.js';
import type { PastSettingsTable } from './past-settings-table.js';
import type { DeliveryState, Direction, State } from './states.js';

// Times are milliseconds since 1970. Flags are 0 or 1, and JSON is text, so that the same
// queries run on SQLite and PostgreSQL.

/** `P`: processed. `R`: received, but could not be processed. */
export type ReceiptStatus = 'P' | 'R';

/** A file in the archive. */
export interface FilesTable {
  id: Generated<number>;
  mailbox: string;
  /** `inbox`, a send folder's path, `command` for `saigd send`, or `saigd` for what it wrapped. */
  origin: string;
  name: string;
  size: number;
  modifiedMs: number;
  sha256: string;
  /** Relative to the archive. Files with the same bytes may share one. */
  path: string;
  form: FileForm;
  archivedAt: number;
  /** When it was known to be gone from its origin. Until then it must not be taken again. */
  releasedAt: number | null;
  /** Set before retention removes it. From then on nothing may come to need it. */
  condemned: Generated<number>;
  /** When retention removed it from the archive. */
  purgedAt: number | null;
}

export interface BatchesTable {
  /** The ledger number. */
  id: Generated<number>;
  direction: Direction;
  state: State;
  /** Why it is in that state, or why the last try failed. */
  reason: string | null;
  mailbox: string;
  /** The mailbox that the envelope names. */
  peer: string | null;
  messageClass: string | null;
  batchId: string;

  /** Inbound, the file that holds the payload. Outbound, the wrapped file. A receipt has none. */
  file: number | null;
  /** Outbound, the file as it was handed in. */
  sourceFile: number | null;
  /** Outbound, what `saigd send --name` said. */
  nameTemplate: string | null;
  /** Inbound, the payload's range in the file's text. */
  payloadStart: number;
  payloadBytes: number;
  /** Of the payload. Null where the envelope is broken, so that a fixed copy is no duplicate. */
  sha256: string | null;
  /** Inbound, the number of records that the envelope's trailer gives. */
  trailerCount: number | null;
  /** What is wrong with the envelope. */
  fault: string | null;

  layout: string | null;
  /** The File ID that the payload holds, or that a receipt quotes. */
  fileId: string | null;
  /** What its sender must never use twice: the File ID, or the layout's `uniqueId`. */
  uniqueId: string | null;
  records: number | null;
  skipped: number | null;
  errors: number | null;
  warnings: number | null;
  /** JSON: `Finding[]`. */
  findings: string | null;

  duplicateOf: number | null;
  /** For a receipt, the inbound batch that it answers. */
  receiptFor: number | null;
  /** What a receipt says, or what this batch's latest receipt said. */
  receiptStatus: ReceiptStatus | null;
  /** How long a sent batch may wait for its receipt. Null where none is expected. */
  receiptWithinMs: number | null;
  /** 0 until its rows in `deliveries` have been made to match its route. */
  planned: Generated<number>;

  /** Rises with each replay or resend. */
  generation: Generated<number>;
  /** Rises with each claim of the batch or of one of its deliveries. */
  attempt: Generated<number>;
  /** Tries in a row that failed, for the back-off. */
  failures: Generated<number>;
  /** Tries in a row that began and never ended. */
  crashes: Generated<number>;
  /** When the back-off ends; 0 where there is none. */
  retryAt: number;
  createdAt: number;
  /** When the state last changed. */
  changedAt: number;
}

/** What a batch is owed: a row for each delivery of its route, or one for its upload. */
export interface DeliveriesTable {
  id: Generated<number>;
  batch: number;
  /** The batch's, when the row was made. A replay or resend gets new rows. */
  generation: number;
  /** The delivery's `type` in the settings, or `upload`. */
  type: string;
  /** Rows with the same destination form a line, which is served in ledger order. */
  destination: string;
  /** The folder, database or command. For an upload, the outbox that its hidden name was made in. */
  place: string | null;
  /** Among the batch's rows. */
  position: Generated<number>;
  state: DeliveryState;
  /** JSON: `DeliveryOutput[]`, with their hidden names. */
  outputs: string | null;
  /** Its number for `{seq}`, once it has been given one. */
  seq: number | null;
  /** Since when its file has waited for its name to come free. `reason` then says which name. */
  waitingSince: number | null;
  /** 1 where it is owed whatever the batch's check finds. */
  passThrough: Generated<number>;

  /** The batch's `attempt` at this row's last claim. Only that claim may change the row. */
  attempt: Generated<number>;
  /** These four are as on a batch. The first row of a line holds the destination's back-off. */
  failures: Generated<number>;
  crashes: Generated<number>;
  retryAt: Generated<number>;
  reason: string | null;
  createdAt: number;
}

/** The last `{seq}` that each class was given at each destination. */
export interface CountersTable {
  key: string;
  last: number;
}

/** The last file that was given each name of the site's choosing. Only its own replay may replace it. */
export interface HoldersTable {
  file: string;
  batch: number;
  generation: number;
  stamp: string;
}

/** Which sent batch a received receipt was matched to, so that its replay answers no other. */
export interface AnswersTable {
  receipt: number;
  batch: number;
}

/** The story of each batch, and of what operators did. */
export interface StepsTable {
  id: Generated<number>;
  at: number;
  mailbox: string;
  batch: number | null;
  /** The state that was reached, `failed`, or an operator's command. */
  step: string;
  detail: string | null;
  /** The operator, where it was one. */
  actor: string | null;
  /** Above 0 until the notifier has read it. At a site that notifies no one, it starts at 0. */
  untold: Generated<number>;
  /** 1 from when a step with an actor is added until a daemon has logged it. */
  unlogged: Generated<number>;
}

export interface MailboxesTable {
  id: string;
  paused: Generated<number>;
  pollRequested: Generated<number>;
  /** Until then, a tick of the schedule is one that another host has already answered. */
  quietUntil: Generated<number>;
  /** The stamp of credentials that were refused, and must not be tried again. */
  refusedCredentials: string | null;
  lastPollAt: number | null;
  lastGoodPollAt: number | null;
  /** Why the last poll failed. */
  pollFailure: string | null;
  /** Files, or under TDClient classes, that the last poll left in the mailbox. */
  waiting: Generated<number>;
  /** The day that `saigd password --changed` gave, as `2026-03-01`. */
  passwordChanged: string | null;
}

/** A file that was read and left where it is, so that it is not fetched at every poll. */
export interface SightingsTable {
  source: string;
  /** Stands for the file's name, size and time. */
  version: string;
  seenAt: number;
  /** JSON: the addresses of a file that holds nothing wanted. Null for an unfinished file. */
  addresses: string | null;
}

/**
 * Whose turn it is to take files from a source. A host that lost its turn records nothing. Other
 * rows are only there to be locked.
 */
export interface TurnsTable {
  source: string;
  turn: number;
}

/** Warnings that are given once only. */
export interface NoticesTable {
  key: string;
  at: number;
}

/** One row. */
export interface LedgerTable {
  /** Random. It keeps the temporary names and database loads of two ledgers apart. */
  id: string;
  version: number;
}

export interface Tables extends NotificationTables {
  ledger: LedgerTable;
  files: FilesTable;
  batches: BatchesTable;
  deliveries: DeliveriesTable;
  counters: CountersTable;
  holders: HoldersTable;
  answers: AnswersTable;
  steps: StepsTable;
  mailboxes: MailboxesTable;
  sightings: SightingsTable;
  turns: TurnsTable;
  notices: NoticesTable;
  pastSettings: PastSettingsTable;
}

export type ArchivedFile = Selectable<FilesTable>;
export type NewFile = Omit<Insertable<FilesTable>, 'archivedAt'>;
export type Batch = Selectable<BatchesTable>;
export type NewBatch = Omit<Insertable<BatchesTable>, 'retryAt' | 'createdAt' | 'changedAt'>;
/** Only `Batches.advance` changes the state. */
export type BatchChanges = Omit<Updateable<BatchesTable>, 'state'>;
export type Delivery = Selectable<DeliveriesTable>;
export type DeliveryChanges = Updateable<DeliveriesTable>;
export type MailboxState = Selectable<MailboxesTable>;
export type Sighting = Selectable<SightingsTable>;
export type Step = Selectable<StepsTable>;
