import type { Destination, Mailbox } from '../config/mailbox.js';
import { NO_LAYOUT, routeFor } from '../config/routing.js';
import type { Site } from '../config/site.js';
import { detectLayout } from '../layout/detect.js';
import type { Layout } from '../layout/layout.js';
import { UsageError } from '../system/errors.js';

/**
 * What a file is checked against: the layout that is named for its class, else the catalogue's,
 * else the only one that its content fits. Undefined where it is to go unchecked.
 */
export async function layoutToSend(
  { catalogue }: Site,
  mailbox: Mailbox,
  destination: Destination,
  head: Buffer,
): Promise<Layout | undefined> {
  const classLayout = catalogue.idForClass(destination.class);
  const id =
    destination.layout ??
    (classLayout && catalogue.get(classLayout).checkByDefault ? classLayout : undefined) ??
    routeFor(mailbox, destination.class)?.layout;
  if (id !== undefined) return id === NO_LAYOUT ? undefined : catalogue.get(id);
  try {
    const found = await detectLayout(catalogue, { head });
    return found.checkByDefault ? found : undefined;
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

/** Whether a file holds NDJSON or CSV to be encoded, and not a ready payload. */
export function needsEncoding(name: string, head: Buffer, layout: Layout | undefined): boolean {
  const [firstLine = ''] = head
    .toString()
    .trimStart()
    .split(/[\r\n]/, 1);
  if (/^(\{\s*"|"?sep=)/.test(firstLine) || /\.(ndjson|jsonl)$/i.test(name)) return true;
  // A delimited layout's own payloads are named .csv too, so there only the column names tell.
  if (/\.csv$/i.test(name) && !layout?.format.syntax) return true;

  const simplify = (text: string): string => text.toLowerCase().replace(/[^a-z0-9]/g, '');
  const fields = new Set(
    layout?.records.flatMap(({ fields }) => fields.map((field) => simplify(field.name))),
  );
  const cells = firstLine
    .split(/[,;|\t]/)
    .map(simplify)
    .filter(Boolean);
  return cells.filter((cell) => fields.has(cell)).length > cells.length / 2;
}
