import { readSettings } from '../../config/settings.js';
import { requireSchema } from '../../library/xsd/check-schema.js';
import { describeError } from '../../system/errors.js';
import type { Problem } from '../../yaml/problem.js';

/**
 * Throws a settings error for each XML Schema that cannot be used. The daemon does not ask this: it
 * goes on receiving, and leaves the documents that need the schema in their folder.
 */
export async function checkSchemas(settingsFile: string): Promise<void> {
  const { settings, source } = readSettings(settingsFile);
  const problems: Problem[] = [];
  for (const [m, { send }] of settings.mailboxes.entries()) {
    for (const [s, { schema }] of send.entries()) {
      if (schema === undefined) continue;
      await requireSchema(schema).catch((error: unknown) => {
        problems.push({
          path: ['mailboxes', m, 'send', s, 'schema'],
          message: describeError(error),
        });
      });
    }
  }
  if (problems.length > 0) throw source.error(problems);
}
