// A batch's states. docs/architecture.md draws them.

export type Direction = 'in' | 'out';

/** For each state of a received batch, the states that may follow it. */
const INBOUND = {
  received: ['delivering', 'rejected', 'held', 'quarantined', 'cancelled'],
  delivering: ['delivered', 'rejected', 'held', 'quarantined', 'cancelled'],
  delivered: ['received'],
  rejected: ['received', 'cancelled'],
  held: ['received', 'cancelled'],
  duplicate: ['received'],
  quarantined: ['received', 'cancelled'],
  cancelled: ['received'],
} as const;

/** The same for a batch or receipt on its way out. From `sent` to `sent` is `saigd confirm`. */
const OUTBOUND = {
  queued: ['sending', 'acknowledged', 'refused', 'cancelled'],
  sending: ['sent', 'uncertain', 'queued', 'cancelled'],
  sent: ['acknowledged', 'refused', 'sent', 'queued'],
  acknowledged: ['queued'],
  refused: ['queued', 'acknowledged'],
  uncertain: ['sent', 'acknowledged', 'refused', 'queued', 'cancelled'],
  rejected: [],
  duplicate: ['queued'],
  cancelled: ['queued'],
} as const;

export type State = keyof typeof INBOUND | keyof typeof OUTBOUND;
type States = readonly State[];

export const TRANSITIONS: Readonly<Record<Direction, Partial<Record<State, States>>>> = {
  in: INBOUND,
  out: OUTBOUND,
};

export const STATES = Object.keys({ ...INBOUND, ...OUTBOUND }) as States;

/** The daemon has work to do on these. */
export const TO_DELIVER: States = ['received', 'delivering'];
export const TO_UPLOAD: States = ['queued', 'sending'];
export const PENDING: States = [...TO_DELIVER, ...TO_UPLOAD];

/** These keep their deliveries, but only one that passes them through holds its place in line. */
export const SET_ASIDE: States = ['held', 'quarantined'];

/** These go no further by themselves, and are still owed to a `passThrough` delivery. */
export const STOPPED: States = [...SET_ASIDE, 'rejected'];

/** These wait for the daemon or for the operator. */
export const OPEN: States = [...PENDING, ...SET_ASIDE, 'uncertain'];

/** A receipt can come for these. One that is queued must have been sent before. */
export const ANSWERABLE: States = [...TO_UPLOAD, 'sent', 'uncertain'];

/** What the operator's commands accept. */
export const REPLAYABLE: States = [
  'delivered',
  'rejected',
  'held',
  'duplicate',
  'quarantined',
  'cancelled',
];
export const RESENDABLE: States = [
  'sent',
  'acknowledged',
  'refused',
  'uncertain',
  'duplicate',
  'cancelled',
];

/**
 * The states of a row in `deliveries`.
 *
 * - `owed`: nothing of it is on record.
 * - `staged`: it is whole under a hidden name, which has certainly not been renamed.
 * - `publishing`: the rename, the command or the gateway's send may have run.
 * - `done`
 * - `withdrawn`: it is no longer owed, and its hidden files have yet to be removed.
 * - `dropped`: it is no longer owed. If a folder's row still has hidden names, their renames may have run.
 */
export type DeliveryState = 'owed' | 'staged' | 'publishing' | 'done' | 'withdrawn' | 'dropped';

export const UNFINISHED: readonly DeliveryState[] = ['owed', 'staged', 'publishing'];

/**
 * Whether a received batch can be given to a row's destination. A check that keeps failing holds up no
 * row that passes through, but one that is under way, and so counts as a crash, must not be overtaken.
 */
export function mayDeliver(
  { state, failures, crashes }: { state: State; failures: number; crashes: number },
  { passThrough }: { passThrough: number },
): boolean {
  if (state === 'delivering') return true;
  const isBetweenTries = state === 'received' && failures > 0 && crashes === 0;
  return passThrough === 1 && (STOPPED.includes(state) || isBetweenTries);
}

export function mayFollow(direction: Direction, from: State, to: State): boolean {
  return TRANSITIONS[direction][from]?.includes(to) ?? false;
}
