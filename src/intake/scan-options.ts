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
      return routing.kind === 'routed' ? routing.layout?.records[0]?.length : undefined;
    },
  };
}
