import { statSync } from 'node:fs';
import { UsageError } from './errors.js';

/** Stops root from making private files in another user's folder, which that user could not read. */
export function requireOwner(folder: string): void {
  const owner = statSync(folder, { throwIfNoEntry: false })?.uid;
  if (process.getuid?.() === 0 && owner !== undefined && owner !== 0) {
    throw new UsageError(
      `${folder} belongs to user ${owner}; run this as that user: sudo -u saigd saigd …`,
    );
  }
}
