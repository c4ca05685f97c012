import type { z } from 'zod';
import { postgresSchema } from '../../yaml/setting-values.js';
import { recordSettings } from '../record-settings.js';

/** docs/configuration.md explains each key. A relative path starts at `base`. */
export const postgresSettings = (base: string) =>
  postgresSchema(base, 'public').safeExtend(recordSettings);

export type PostgresSettings = Readonly<z.output<ReturnType<typeof postgresSettings>>>;
