import type { Catalogue } from '../layout/catalogue.js';
import type { Answering } from '../layout/format.js';
import type { Layout } from '../layout/layout.js';
import { RECEIPT_LAYOUT } from './routing.js';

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

/** The kind of answer that a batch gets which was sent with this layout. */
export function awaitedFor(catalogue: Catalogue, layout: string | null): Answering {
  if (layout === null || !catalogue.has(layout)) return RECEIPTS;
  return catalogue.get(layout).format.answering ?? RECEIPTS;
}
