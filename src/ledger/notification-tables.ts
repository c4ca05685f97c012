import type { Generated, Selectable } from 'kysely';

// An `entry` is a log entry, as JSON.

/** What a poll or the watch last found wrong, where no other table shows it. */
export interface ConditionsTable {
  job: string;
  key: string;
  entry: string;
}

/** A row for each entry of `notify`. With none, no step is marked as untold. */
export interface ChannelsTable {
  id: string;
  /** `email 1` */
  name: string;
  /** Three words: its kind, and hashes of whom it reaches and of its events. */
  traits: string;
  failures: Generated<number>;
  retryAt: Generated<number>;
  /** Why the last try failed. */
  reason: string | null;
  /** Why and when a message last failed that is not tried again. */
  loss: string | null;
  lostAt: Generated<number>;
}

/** The conditions that a channel has heard of, until they are well over. */
export interface ToldTable {
  channel: string;
  key: string;
  /** `returned` came back soon after it had `ended`. `fading` is gone again, which is not yet told. */
  phase: 'begun' | 'ended' | 'returned' | 'fading';
  since: number;
  entry: string;
}

/** What has yet to be sent. */
export interface NotificationsTable {
  id: Generated<number>;
  channel: string;
  event: string;
  /** Null in the row that counts the rest of a flood. */
  entry: string | null;
  count: number;
  createdAt: number;
}

export interface NotificationTables {
  conditions: ConditionsTable;
  channels: ChannelsTable;
  told: ToldTable;
  notifications: NotificationsTable;
}

export type ChannelState = Selectable<ChannelsTable>;
export type Notification = Selectable<NotificationsTable>;
