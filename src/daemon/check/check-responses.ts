import { responseClassOf, responseLayoutFor } from '../../config/answering.js';
import type { Mailbox, SendFolder } from '../../config/mailbox.js';
import type { Site } from '../../config/site.js';

const COD_LAYOUT = 'cod/common-record';
const COD_CLASS = 'COMRECIN';

/** A warning for each send folder whose documents would not be matched with COD's responses. */
export function unmatchedResponses(site: Site, mailbox: Mailbox): string[] {
  return mailbox.send.flatMap((folder) => {
    const warning = warningOn(site, mailbox, folder);
    return warning ? `${folder.dir}: ${warning}` : [];
  });
}

function warningOn(site: Site, mailbox: Mailbox, folder: SendFolder): string | undefined {
  const { catalogue } = site;
  // Wrapped files can be of any class. A route that names COD's responses shows that some go there.
  const namesCod = mailbox.routes.some((route) =>
    route.class.includes(responseClassOf(COD_CLASS)!),
  );
  const sentClass = folder.class ?? (namesCod ? COD_CLASS : '');
  const responseClass = responseClassOf(sentClass);
  if (!responseClass) return undefined;

  const { layout } = folder;
  const readAs = responseLayoutFor(catalogue, mailbox, sentClass);
  const isAwaited = layout && catalogue.has(layout) && catalogue.get(layout).format.answering;
  const fix = `give ${responseClass} a route with layout: ${isAwaited ? layout : COD_LAYOUT}`;
  if (readAs) {
    return layout && !isAwaited
      ? `with layout: ${layout}, every response in ${responseClass} will be unmatched; use ${readAs}`
      : undefined;
  }
  if (isAwaited) {
    return folder.receiptWithinHours === 0
      ? undefined
      : `no route matches the responses, so every document will become overdue; ${fix}`;
  }
  return layout
    ? undefined
    : `${sentClass} is checked only as XML, and nothing will say whether COD accepted it; ${fix}`;
}
