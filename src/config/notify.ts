import { createHash } from 'node:crypto';
import { z } from 'zod';
import { EVENTS, type EventName } from '../log/events.js';
import { decimalNumber, oneOrMore, zeroOrMore } from '../yaml/scalars.js';
import {
  commandLine,
  localPath,
  noSecret,
  timeLimit,
  variableName,
} from '../yaml/setting-values.js';

export interface EmailSettings {
  readonly to: readonly string[];
  readonly from: string;
  readonly smtpUrlFile?: string;
  readonly smtpUrlEnv?: string;
}

export interface WebhookSettings {
  readonly urlFile?: string;
  readonly urlEnv?: string;
  readonly format: 'json' | 'slack' | 'teams';
}

/** An entry of `notify`. It has exactly one of `command`, `email` and `webhook`. */
export interface Channel {
  /** `email 1`: its kind, and its place among those. */
  readonly name: string;
  /** Identifies it in the ledger: its kind, a hash of its recipients, and a hash of its events. */
  readonly traits: string;
  readonly command?: readonly string[];
  readonly email?: EmailSettings;
  readonly webhook?: WebhookSettings;
  readonly events: readonly EventName[];
  readonly gatherSeconds: number;
  readonly timeoutSeconds: number;
}

/** Whatever stops a batch, or shows that one is missing. */
const DEFAULT_EVENTS: readonly EventName[] = [
  'batch.held',
  'batch.rejected',
  'batch.quarantined',
  'archive.damaged',
  'delivery.failed',
  'delivery.stalled',
  'send.rejected',
  'send.duplicate',
  'send.failed',
  'upload.failed',
  'batch.uncertain',
  'batch.refused',
  'response.rejections',
  'receipt.overdue',
  'poll.failed',
  'login.refused',
  'password.expiring',
  'file.failed',
  'class.waiting',
  'class.late',
  'set.late',
  'mailbox.missing',
  'job.failed',
  'notify.failed',
  'condition.ended',
];

const KINDS = ['command', 'email', 'webhook'] as const;

const eventName = z
  .custom<EventName | 'default'>(
    (name) => typeof name === 'string' && (name === 'default' || Object.hasOwn(EVENTS, name)),
    'must be default or the name of a log event, such as batch.rejected',
  )
  .meta({ enum: ['default', ...Object.keys(EVENTS)] });

const ADDRESS = String.raw`[^\s@<>,;"]+@[^\s@<>,;"]+`;
const address = z
  .string()
  .regex(
    new RegExp(String.raw`^(${ADDRESS}|[^\p{Cc}@<>,;:"]+<${ADDRESS}>)$`, 'u'),
    'must be one email address, such as finaid@example.edu; write several as [a, b]',
  );

export function notifySchema(base: string): z.ZodType<Channel[]> {
  const email = z
    .strictObject({
      to: oneOrMore(address),
      from: address,
      smtpUrlFile: localPath(base).optional(),
      smtpUrlEnv: variableName.optional(),
      smtpUrl: noSecret('smtpUrlEnv or smtpUrlFile'),
    })
    .refine(
      (set) => !set.smtpUrlEnv !== !set.smtpUrlFile,
      'needs either smtpUrlEnv or smtpUrlFile',
    );
  const webhook = z
    .strictObject({
      urlFile: localPath(base).optional(),
      urlEnv: variableName.optional(),
      url: noSecret('urlEnv or urlFile'),
      format: z.enum(['json', 'slack', 'teams']).default('json'),
    })
    .refine(({ urlEnv, urlFile }) => !urlEnv !== !urlFile, 'needs either urlEnv or urlFile');
  const entry = z
    .strictObject({
      command: commandLine(base).optional(),
      email: email.optional(),
      webhook: webhook.optional(),
      events: oneOrMore(eventName).default(['default']),
      gatherSeconds: decimalNumber(0, 3600).default(5),
      timeoutSeconds: timeLimit.default(30),
    })
    .refine(
      (set) => KINDS.filter((kind) => set[kind]).length === 1,
      'needs exactly one of command, email and webhook; for several, make notify a list',
    );

  return zeroOrMore(entry).transform((entries) =>
    entries.map((set, index) => {
      const kind = KINDS.find((each) => set[each])!;
      const place = entries.slice(0, index + 1).filter((other) => other[kind]).length;
      const events = set.events.flatMap((name) => (name === 'default' ? DEFAULT_EVENTS : name));
      const reaches = set.email?.to ?? set.webhook?.urlFile ?? set.webhook?.urlEnv ?? set.command;
      const traits = `${kind} ${hashOf(reaches)} ${hashOf(events)}`;
      return { ...set, name: `${kind} ${place}`, traits, events };
    }),
  );
}

export function channelsFor<One extends Channel>(
  channels: readonly One[],
  event: EventName,
): One[] {
  return channels.filter(({ events }) => events.includes(event));
}

function hashOf(value: unknown): string {
  return createHash('sha256')
    .update(JSON.stringify([value]))
    .digest('hex')
    .slice(0, 12);
}
