import type { z } from 'zod';
import { flag } from '../../yaml/scalars.js';
import { postgresSchema } from '../../yaml/setting-values.js';

/** docs/configuration.md explains each key. A relative path starts at `base`. */
export const postgresSettings = (base: string) =>
  postgresSchema(base, 'public').safeExtend({ lineNumbers: flag.default(false) });

export type PostgresSettings = Readonly<z.output<ReturnType<typeof postgresSettings>>>;
