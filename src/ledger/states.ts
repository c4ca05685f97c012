// A batch's states. docs/architecture.md draws them.

export type Direction = 'in' | 'out';

/** For each state of a received batch, the states that may follow it. */
const INBOUND = {
  received: ['delivering', 'rejected', 'held', 'quarantined'],
  delivering: ['delivered', 'quarantined'],
  delivered: ['received'],
  rejected: ['received'],
  held: ['received', 'cancelled'],
  duplicate: ['received'],
  quarantined: ['received', 'delivering', 'cancelled'],
  cancelled: ['received'],
} as const;

/** The same for a batch or receipt on its way out. From `sent` to `sent` is `saigd confirm`. */
const OUTBOUND = {
  queued: ['sending', 'cancelled'],
  sending: ['sent', 'uncertain', 'queued'],
  sent: ['acknowledged', 'refused', 'sent', 'queued'],
  acknowledged: ['queued'],
  refused: ['queued'],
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
export const TO_PROCESS: States = ['received', 'delivering'];
export const TO_UPLOAD: States = ['queued', 'sending'];
export const PENDING: States = [...TO_PROCESS, ...TO_UPLOAD];

/** These wait for the daemon or for the operator. */
export const OPEN: States = [...PENDING, 'held', 'quarantined', 'uncertain'];

/** The other side may have these, so a receipt can come for them. */
export const ANSWERABLE: States = ['sending', 'sent', 'uncertain'];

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
export const CANCELLABLE: States = ['held', 'quarantined', 'queued', 'uncertain'];

export function mayFollow(direction: Direction, from: State, to: State): boolean {
  return TRANSITIONS[direction][from]?.includes(to) ?? false;
}
