import path from 'node:path';
import { z } from 'zod';
import { LEVELS, type Level } from '../log/events.js';
import { UsageError } from '../system/errors.js';
import { didYouMean } from '../system/suggest.js';
import { oneOrMore, wholeNumber } from '../yaml/scalars.js';
import { YamlFile } from '../yaml/yaml-file.js';
import { type Mailbox, mailboxSchema } from './mailbox.js';
import { localPath } from './values.js';

/** Paths are absolute, and defaults are filled in. docs/configuration.md explains each key. */
export interface Settings {
  readonly dataDir: string;
  readonly layoutDirs: readonly string[];
  readonly environment?: 'production' | 'test';
  readonly timeZone: string;
  readonly logLevel: Level;
  readonly threads?: number;
  readonly minFreeMegabytes: number;
  readonly mailboxes: readonly Mailbox[];
}

const timeZone = z.string().refine(isTimeZone, 'must be a time zone such as America/New_York');

function settingsSchema(base: string): z.ZodType<Settings> {
  return z.strictObject({
    dataDir: localPath(base),
    layoutDirs: z.union([z.tuple([]), oneOrMore(localPath(base))]).default([]),
    environment: z.enum(['production', 'test']).optional(),
    timeZone: timeZone.default(() => Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC'),
    logLevel: z.enum(LEVELS).default('info'),
    threads: wholeNumber(0, 256).optional(),
    minFreeMegabytes: wholeNumber(0, 1e12).default(100),
    mailboxes: z.array(mailboxSchema(base)).min(1, 'must list at least one mailbox'),
  });
}

/** Reads the settings alone, which is all that it takes to find the ledger. */
export function readSettings(file: string): { settings: Settings; source: YamlFile } {
  const source = YamlFile.read(file);
  return { settings: source.check(settingsSchema(path.dirname(path.resolve(file)))), source };
}

/** The mailbox that an operator named. */
export function mailboxNamed(settings: Settings, id: string): Mailbox {
  const mailbox = settings.mailboxes.find((candidate) => candidate.id === id.toUpperCase());
  if (mailbox) return mailbox;
  const known = settings.mailboxes.map((candidate) => candidate.id);
  throw new UsageError(`the settings have no mailbox ${id}${didYouMean(id, known)}`);
}

function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en-US', { timeZone: name });
    return true;
  } catch {
    return false;
  }
}
