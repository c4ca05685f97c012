import type { Mailbox } from '../config/mailbox.js';
import { routingFor } from '../config/routing.js';
import type { Site } from '../config/site.js';
import type { ScanOptions } from '../envelope/scan.js';

/** How a mailbox's files are scanned for their envelopes. */
export function scanOptions(site: Site, mailbox: Mailbox): ScanOptions {
  return {
    encoding: mailbox.encoding,
    recordLength(messageClass) {
      const routing = routingFor(site, mailbox, messageClass);
      if (routing.kind === 'routed') return routing.layout?.records[0]?.length;
      // A batch that has no route yet must be held whole, not rejected.
      const id = site.catalogue.idForClass(messageClass);
      return id === undefined ? undefined : site.catalogue.get(id).records[0]?.length;
    },
  };
}
