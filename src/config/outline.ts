import { createHash } from 'node:crypto';
import type { Settings } from './settings.js';

/** The settings' keys, with a short hash in place of each value: a command's arguments may hold a secret. */
export type Outline = string | { readonly [key: string]: Outline };

export function outlineOf(settings: Settings, salt: string, layouts: object): Outline {
  const outline = (value: unknown): Outline => {
    const isList = Array.isArray(value);
    if (!isBranch(value) || (isList && !value.some(isBranch)))
      return createHash('sha256')
        .update(salt + JSON.stringify(value))
        .digest('hex')
        .slice(0, 8);
    const parts = Object.entries(value).filter(([, part]) => part !== undefined);
    return Object.fromEntries(
      parts.map(([key, part]) => [isList ? `[${key}]` : `.${key}`, outline(part)]),
    );
  };
  const mailboxes = Object.fromEntries(settings.mailboxes.map((mailbox) => [mailbox.id, mailbox]));
  return outline({ ...settings, mailboxes, layouts });
}

/** Such as `changed mailboxes.TG50012.routes[0].archiveDays`. A part that came or went is named once. */
export function changesBetween(before?: Outline, after?: Outline, path = ''): string[] {
  if (isBranch(before) && isBranch(after)) {
    const keys = Object.keys({ ...before, ...after });
    return keys.flatMap((key) => changesBetween(before[key], after[key], path + key));
  }
  if (before === after) return [];
  const verb = before === undefined ? 'added' : after === undefined ? 'removed' : 'changed';
  return [`${verb} ${path.slice(1)}`];
}

function isBranch(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}
