import type { Catalogue } from '../layout/catalogue.js';
import type { Answering } from '../layout/format.js';
import type { Layout } from '../layout/layout.js';
import type { Mailbox } from './mailbox.js';
import { RECEIPT_LAYOUT, routeFor } from './routing.js';

const COD_DOCUMENT = /^(COMREC|CR[A-Z]{2}\d\d|CRDLMY|CRTEST)IN$/;

/** How a payload with a File ID is answered, unless its format says otherwise. */
const RECEIPTS: Answering = {
  name: 'receipt',
  idName: 'File ID',
  idsAreUnique: false,
  record: '001',
  read: ({ file_id, status_code }) => ({
    id: typeof file_id === 'string' ? file_id : '',
    status: status_code === 'P' || status_code === 'R' ? status_code : undefined,
  }),
};

/** How received payloads of a layout answer sent ones, if they do. */
export function answeringOf({ id, format }: Layout): Answering | undefined {
  return id === RECEIPT_LAYOUT ? RECEIPTS : format.answering;
}

/** The kind of answer to expect for a batch that was sent with this layout. */
export function awaitedFor(catalogue: Catalogue, layout: string | null): Answering {
  if (layout === null || !catalogue.has(layout)) return RECEIPTS;
  return catalogue.get(layout).format.answering ?? RECEIPTS;
}

/** The class that COD answers a class of documents in. Undefined for any other class. */
export function responseClassOf(sentClass: string): string | undefined {
  return COD_DOCUMENT.test(sentClass) ? sentClass.replace(/IN$/, 'OP') : undefined;
}

/** The layout with which a mailbox matches the responses to a class, if it does. */
export function responseLayoutFor(
  catalogue: Catalogue,
  mailbox: Mailbox,
  sentClass: string,
): string | undefined {
  const responseClass = responseClassOf(sentClass);
  const id = responseClass && routeFor(mailbox, responseClass)?.layout;
  return id && catalogue.has(id) && catalogue.get(id).format.answering ? id : undefined;
}
