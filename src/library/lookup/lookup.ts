import { lookupOf } from '../../formats/nslds-lookup/messages.js';
import { LONGEST_MESSAGE } from '../../formats/nslds-lookup/read.js';
import { type Borrower, soapRequest } from '../../formats/nslds-lookup/soap.js';
import type { Layout } from '../../layout/layout.js';
import { UsageError } from '../../system/errors.js';
import { openCatalogue } from '../catalogue.js';
import { type Endpoint, type LookupOptions, endpointOf } from './endpoint.js';
import { post } from './post.js';
import { type LookupReply, readReply } from './reply.js';
import { type LookupRequest, checkRequest } from './requests.js';

export type LookupKind = 'loans' | 'teach';

const LAYOUTS = new Map([
  ['loans', 'nslds/loan-lookup'],
  ['teach', 'nslds/teach-lookup'],
]);

/**
 * Asks NSLDS for one person's loans (IA00) or TEACH Grants (IA03). Throws a UsageError for wrong
 * options, an EncodeError for a wrong request, and a LookupError for a call that gave no answer.
 */
export async function lookup(
  kind: LookupKind,
  request: LookupRequest,
  options: LookupOptions,
): Promise<LookupReply> {
  const layout = layoutOf(kind);
  return call(await endpointOf(options), layout, checkRequest(request, layout));
}

export function layoutOf(kind: LookupKind): Layout {
  const id = LAYOUTS.get(kind);
  if (id === undefined) throw new UsageError('the lookup must be loans or teach');
  return openCatalogue().get(id);
}

export async function call(
  endpoint: Endpoint,
  layout: Layout,
  borrower: Borrower,
): Promise<LookupReply> {
  const reply = await post(endpoint, soapRequest(lookupOf(layout), borrower), LONGEST_MESSAGE);
  return readReply(reply, layout, borrower);
}
