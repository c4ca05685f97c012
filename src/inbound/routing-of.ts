import { environmentConflict } from '../config/environment.js';
import type { Route } from '../config/route.js';
import { type Routing, routingFor } from '../config/routing.js';
import { type Site, enabledMailbox } from '../config/site.js';
import { type DeliverySettings, deliveryKind } from '../delivery/deliveries.js';
import { destinationOf } from '../ledger/destination.js';
import type { Batch, Delivery } from '../ledger/tables.js';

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

/** How a row is to be delivered. Undefined where the route has no such delivery. */
export function settingsOf(route: Route, { destination }: Delivery): DeliverySettings | undefined {
  return route.deliver.find((settings) => destinationFor(settings) === destination);
}

export function destinationFor(settings: DeliverySettings): string {
  return destinationOf(settings.type, deliveryKind(settings).place(settings));
}
