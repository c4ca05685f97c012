import cron from 'node-cron';
import { z } from 'zod';
import { FILE_ENCODINGS, type FileEncoding } from '../text/encodings.js';
import { type TransportSettings, transportSchema } from '../transport/transports.js';
import { nameSetting } from '../yaml/name-setting.js';
import { decimalNumber, flag, text } from '../yaml/scalars.js';
import { localPath } from '../yaml/setting-values.js';
import { type Route, routeSchema } from './route.js';
import { mailboxId, messageClass } from './values.js';

export interface Mailbox {
  readonly id: string;
  readonly enabled: boolean;
  readonly schedule: string;
  readonly settleSeconds: number;
  readonly incompleteAfterSeconds: number;
  readonly duplicateWindowDays: number;
  readonly unrouted: 'hold' | 'leave';
  readonly defaultClass?: string;
  readonly encoding: FileEncoding;
  readonly transport: TransportSettings;
  readonly routes: readonly Route[];
  readonly send: readonly SendFolder[];
}

/** Where a file goes, and how it is checked and named. */
export interface SendOptions {
  /** Without `to` and `class`, each batch's envelope names its own. */
  readonly to?: string;
  readonly class?: string;
  /** A layout's id, or `none`. */
  readonly layout?: string;
  /** The path of an XML Schema. */
  readonly schema?: string;
  /** A template for the file's name in the outbox. */
  readonly name?: string;
  readonly batchId?: string;
  /** Values for the header and trailer fields that NDJSON or CSV input leaves out. */
  readonly values?: Readonly<Record<string, string>>;
  /** How long a sent batch may go without a receipt before that is logged. */
  readonly receiptWithinHours?: number;
}

export interface Destination extends SendOptions {
  readonly to: string;
  readonly class: string;
  /** In place of `schema`: that of a folder for wrapped files, whose batches need not be XML. */
  readonly schemaIfXml?: string;
}

export interface SendFolder extends SendOptions {
  readonly dir: string;
}

/** Where, inside a send folder, the files go that fail their check. */
export const SET_ASIDE_FOLDER = 'rejected';

const schedule = z
  .string()
  .refine(
    (pattern) => cron.validate(pattern),
    'must be five or six cron fields in quotes, such as "*/5 * * * *"',
  );

export function mailboxSchema(base: string): z.ZodType<Mailbox> {
  const sendFolder = z.strictObject({
    dir: localPath(base),
    to: mailboxId.optional(),
    class: messageClass.optional(),
    layout: text.optional(),
    schema: localPath(base).optional(),
    name: nameSetting({ sending: true }).optional(),
    batchId: z.string().optional(),
    values: z.record(z.string(), z.string()).optional(),
    receiptWithinHours: decimalNumber(0, 8760).optional(),
  });

  return z.strictObject({
    id: mailboxId,
    enabled: flag.default(true),
    schedule: schedule.default('*/5 * * * *'),
    settleSeconds: decimalNumber(0, 86_400).default(5),
    incompleteAfterSeconds: decimalNumber(0, 30 * 86_400).default(3600),
    duplicateWindowDays: decimalNumber(0, 3650).default(7),
    unrouted: z.enum(['hold', 'leave']).default('hold'),
    defaultClass: messageClass.optional(),
    encoding: z.enum(FILE_ENCODINGS).default('auto'),
    transport: transportSchema(base),
    routes: z.array(routeSchema(base)).default([]),
    send: z.array(sendFolder).default([]),
  });
}
