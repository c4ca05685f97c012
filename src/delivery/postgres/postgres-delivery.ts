import type { DeliveryKind } from '../delivery.js';
import { type PostgresSettings, postgresSettings } from './settings.js';

/** `pg` is slow to load and most sites never need it, so it is imported on first use. */
export const postgres = {
  schema: postgresSettings,
  needsLayout: true,
  place: ({ schema, urlFile, urlEnv }) => `${schema} at ${urlFile ?? `$${urlEnv}`}`,
  check: async (settings) => (await import('./check.js')).checkPostgres(settings),
  stage: async (settings, batch) => (await import('./load.js')).stagePostgres(settings, batch),
} satisfies DeliveryKind<PostgresSettings>;
