import { environmentConflict } from '../config/environment.js';
import type { Route } from '../config/route.js';
import { type Routing, routeFor, routingFor } from '../config/routing.js';
import { type Site, enabledMailbox } from '../config/site.js';
import { type DeliverySettings, deliveryKind, templateOf } from '../delivery/deliveries.js';
import { destinationOf } from '../ledger/destination.js';
import type { Batch, Delivery } from '../ledger/tables.js';
import { fillCommonParts } from '../system/name-template.js';

/** Where these settings send a received batch, or why they hold it. */
export function routingOf(site: Site, batch: Batch): Routing {
  const { messageClass, peer } = batch;
  const mailbox = enabledMailbox(site, batch.mailbox);
  const conflict = environmentConflict(site, { mailbox: peer, messageClass });
  if (conflict) return { kind: 'held', reason: conflict };
  if (!mailbox)
    return { kind: 'held', reason: `mailbox ${batch.mailbox} is not enabled in the settings` };
  if (messageClass === null)
    return {
      kind: 'held',
      reason: `it has no envelope, and neither its name nor its content gives a class; run \`saigd replay ${batch.id} --class CLASS\`, and set defaultClass for files like it`,
    };
  const routing = routingFor(site, mailbox, messageClass);
  if (routing.kind === 'routed' || peer !== null) return routing;
  const advice = `it has no envelope, so if that class is wrong, run \`saigd replay ${batch.id} --class CLASS\``;
  return { kind: 'held', reason: `${routing.reason}; ${advice}` };
}

/** The route that takes a batch, also where the batch is held for want of a layout. */
export function routeOf(site: Site, { mailbox: id, messageClass, peer }: Batch): Route | undefined {
  const mailbox = enabledMailbox(site, id);
  if (!mailbox || messageClass === null) return undefined;
  const conflict = environmentConflict(site, { mailbox: peer, messageClass });
  return conflict ? undefined : routeFor(mailbox, messageClass);
}

/** How a row is to be delivered. Undefined where the route has no such delivery. */
export function settingsOf(
  route: Route,
  batch: Batch,
  { destination }: Delivery,
): DeliverySettings | undefined {
  return route.deliver.find((settings) => destinationFor(settings, batch) === destination);
}

/** Each name has a line of its own, so one award year's files never wait for another's. */
export function destinationFor(settings: DeliverySettings, batch: Batch): string {
  const [place, template] = [deliveryKind(settings).place(settings), templateOf(settings)];
  const facts = { mailbox: batch.mailbox, messageClass: batch.messageClass! };
  const name = template === undefined ? '' : ` as ${fillCommonParts(template, facts)}`;
  return destinationOf(settings.type, place + name);
}
