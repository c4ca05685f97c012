import { responseLayoutFor } from '../config/answering.js';
import type { Destination, Mailbox } from '../config/mailbox.js';
import { NO_LAYOUT, routeFor } from '../config/routing.js';
import type { Site } from '../config/site.js';
import type { Catalogue } from '../layout/catalogue.js';
import { detectLayout } from '../layout/detect.js';
import type { Layout } from '../layout/layout.js';
import { InputError, UsageError } from '../system/errors.js';

const XML_LAYOUT = 'xml';

/**
 * What a file is checked against: the layout that is named for its class, else the catalogue's,
 * else the only one that its content fits. Undefined where it is to go unchecked: with a schema it never is.
 */
export async function layoutToSend(
  { catalogue }: Site,
  mailbox: Mailbox,
  destination: Destination,
  head: Buffer,
): Promise<Layout | undefined> {
  const id = destination.layout ?? layoutOfClass(catalogue, mailbox, destination.class);
  if (id !== undefined && id !== NO_LAYOUT) return catalogue.get(id);
  const atLeast = destination.schema === undefined ? undefined : catalogue.get(XML_LAYOUT);
  if (id === NO_LAYOUT) return atLeast;
  try {
    const found = await detectLayout(catalogue, { head });
    return found.checkByDefault ? found : atLeast;
  } catch (error) {
    if (error instanceof UsageError) return atLeast;
    throw error;
  }
}

/** A mailbox that reads COD's responses needs the id of each document that it sends, to match them. */
function layoutOfClass(
  catalogue: Catalogue,
  mailbox: Mailbox,
  messageClass: string,
): string | undefined {
  const id = catalogue.idForClass(messageClass);
  const own = id && catalogue.get(id).checkByDefault ? id : routeFor(mailbox, messageClass)?.layout;
  const isGeneric = own === undefined || own === XML_LAYOUT;
  return (isGeneric && responseLayoutFor(catalogue, mailbox, messageClass)) || own;
}

/** The layout to encode a file with, where it has no envelope. Undefined for a ready payload. */
export function layoutToEncode(
  catalogue: Catalogue,
  destination: Destination,
  layout: Layout | undefined,
  name: string,
  head: Buffer,
): Layout | undefined {
  if (destination.layout === NO_LAYOUT || !needsEncoding(name, head, layout)) return undefined;
  if (layout) return layout;
  const unnamed = catalogue.idForClass(destination.class);
  const fix = unnamed
    ? `class ${destination.class} is encoded only with a layout that you name; name ${unnamed}`
    : `no layout is known to encode class ${destination.class} with; name one`;
  throw new InputError(`${fix}, or none to send the file as it is`);
}

/** Whether a file holds NDJSON or CSV to be encoded, and not a ready payload. */
function needsEncoding(name: string, head: Buffer, layout: Layout | undefined): boolean {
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
