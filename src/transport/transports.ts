import { z } from 'zod';
import { directory } from './directory/directory-transport.js';
import { sftp } from './sftp/sftp-transport.js';
import { tdclient } from './tdclient/tdclient-transport.js';
import type { Transport, TransportContext, TransportKind } from './transport.js';

/** Every transport, by its `type` in the settings. */
const KINDS = {
  sftp,
  directory,
  tdclient,
};

type Schema = ReturnType<(typeof KINDS)[keyof typeof KINDS]['schema']>;

export type TransportSettings = Readonly<z.output<Schema>>;

export function transportSchema(base: string): z.ZodType<TransportSettings> {
  const schemas = Object.values(KINDS).map((kind) => kind.schema(base));
  return z.discriminatedUnion('type', schemas as [Schema, ...Schema[]]);
}

export function transportKind({ type }: TransportSettings): TransportKind<TransportSettings> {
  return KINDS[type];
}

export function createTransport(settings: TransportSettings, context: TransportContext): Transport {
  return transportKind(settings).create(settings, context);
}

export function whyCannotSend(settings: TransportSettings): string | undefined {
  const needed = transportKind(settings).neededToSend;
  return needed in settings ? undefined : `needs ${needed}, to send receipts and files`;
}

/** Undefined for a transport that has no folder to empty. */
export function inboxPlaceOf(settings: TransportSettings): string | undefined {
  return placeOf(settings, 'inbox');
}

/** Names where uploads go, as the ledger keeps it. */
export function outboxPlaceOf(settings: TransportSettings): string {
  return placeOf(settings, 'outbox') ?? settings.type;
}

function placeOf(settings: TransportSettings, box: 'inbox' | 'outbox'): string | undefined {
  const folders = transportKind(settings).folders?.(settings);
  const folder = folders?.[box];
  return folder !== undefined && folders?.server ? `${folder} on ${folders.server}` : folder;
}
