import { receiptAnswer } from './batches.js';
import { COD_ROUTE, type TestSite } from './site.js';

export const route = (...deliver) => ({ ...COD_ROUTE, deliver });

export const visible = (site: TestSite, folder: string) =>
  site.list(folder).filter((name) => !name.startsWith('.'));

/** `00000007P` for each receipt in the outbox. */
export const answers = (site: TestSite) =>
  visible(site, 'outbox')
    .filter((name) => name.startsWith('CODRCTOP'))
    .map((name) => receiptAnswer(site.read(`outbox/${name}`)));
