import { z } from 'zod';
import { command } from './command/command-delivery.js';
import type { DeliveryKind } from './delivery.js';
import { csv, ndjson, raw } from './files/file-delivery.js';
import type { OnServer } from './files/settings.js';
import { postgres } from './postgres/postgres-delivery.js';

/** Every delivery, by its `type` in the settings. */
const KINDS = {
  ndjson,
  csv,
  raw,
  command,
  postgres,
};

type Schema = ReturnType<(typeof KINDS)[keyof typeof KINDS]['schema']>;

export type DeliverySettings = Readonly<z.output<Schema>>;

export function deliverySchema(base: string): z.ZodType<DeliverySettings> {
  const schemas = Object.values(KINDS).map((kind) => kind.schema(base));
  return z.discriminatedUnion('type', schemas as [Schema, ...Schema[]]);
}

/** For settings, or for a row of the ledger. */
export function deliveryKind({ type }: { type: string }): DeliveryKind<DeliverySettings> {
  return KINDS[type as keyof typeof KINDS];
}

export function needsLayout(settings: DeliverySettings): boolean {
  return deliveryKind(settings).needsLayout;
}

export function passesThrough(settings: DeliverySettings): boolean {
  return 'passThrough' in settings && settings.passThrough;
}

/** The template for its files' names, where the site has chosen one. */
export function templateOf(settings: DeliverySettings): string | undefined {
  return 'dir' in settings ? settings.name : undefined;
}

export function isOnServer(settings: DeliverySettings): settings is OnServer {
  return 'dir' in settings && settings.sftp !== undefined;
}
