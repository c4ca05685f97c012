import { existsSync } from 'node:fs';
import { type DeliverySettings, deliveryKind } from '../../delivery/deliveries.js';
import type { OnServer } from '../../delivery/files/settings.js';
import { loginFor } from '../../inbound/folders.js';
import type { Context } from '../../step/context.js';
import type { SftpOutbox } from '../../transport/sftp/outbox.js';
import type { CheckOptions } from '../../transport/transport.js';
import { trialUpload } from '../../transport/trial-upload.js';
import type { Line } from './result.js';

/** What becomes of each delivery folder on this host that is not there. */
export function missingFolders(deliveries: readonly DeliverySettings[]): Line[] {
  const lines = deliveries.flatMap((to): Line[] => {
    const dir = deliveryKind(to).folder?.(to);
    if (dir === undefined || existsSync(dir)) return [];
    return ['create' in to && to.create ? ['ok', toBeMade(dir)] : ['warning', neverMade(dir)]];
  });
  return [...new Map(lines.map((line) => [line[1], line])).values()];
}

/** Logs in to a delivery's server. Resolves to a line for the operator, or throws. */
export function checkServer(
  context: Context,
  settings: OnServer,
  { tryUpload }: CheckOptions,
): Promise<string> {
  const place = deliveryKind(settings).place(settings);
  return context.sessions.use(context, loginFor(context, settings), async ({ outbox }) => {
    const remote = outbox as SftpOutbox;
    if (await remote.isMissing()) {
      if (!settings.create) throw new Error(neverMade(place));
      return `logged in; ${toBeMade(place)}`;
    }
    const tried = tryUpload ? await trialUpload(remote) : [];
    return [`logged in; ${place} is there`, ...tried].join('; ');
  });
}

function toBeMade(folder: string): string {
  return `${folder} does not exist, and will be created`;
}

function neverMade(folder: string): string {
  return `${folder} does not exist, and \`create\` is false, so deliveries to it will fail`;
}
