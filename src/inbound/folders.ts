import type { Mailbox } from '../config/mailbox.js';
import { type DeliverySettings, deliveryKind, isOnServer } from '../delivery/deliveries.js';
import type { Folder } from '../delivery/files/folder.js';
import { localFolder } from '../delivery/files/local-folder.js';
import { type Connect, isServerPlace, serverFolder } from '../delivery/files/server-folder.js';
import type { OnServer } from '../delivery/files/settings.js';
import type { Delivery } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import type { SftpOutbox } from '../transport/sftp/outbox.js';
import { type SftpSettings, accountOf } from '../transport/sftp/settings.js';
import { routeOf, settingsOf } from './routing-of.js';

/**
 * A connection outlasts its work by this long, so that a file which waits costs no new log-ins, also
 * where hosts take turns to look at it. One that the server ends meanwhile is not used again.
 */
const LINGER_MS = 30_000;

const logins = new WeakMap<OnServer, Mailbox>();

/** The folder of a row that delivers files. */
export async function folderOf(context: Context, row: Delivery): Promise<Folder> {
  const place = row.place!;
  if (!isServerPlace(place)) return localFolder(place);
  const batch = (await context.ledger.batches.get(row.batch))!;
  const route = routeOf(context, batch);
  const own = route && settingsOf(route, batch, row);
  const all = context.settings.mailboxes.flatMap(({ routes }) => routes.flatMap((r) => r.deliver));
  const settings = own ?? all.find((each) => deliveryKind(each).place(each) === place);
  if (!settings) throw new Error(`the settings no longer say how to log in to ${place}`);
  return folderFor(context, settings);
}

export function folderFor(context: Context, settings: DeliverySettings): Folder {
  if (!isOnServer(settings)) return localFolder(deliveryKind(settings).place(settings));
  const { sessions } = context;
  const login = loginFor(context, settings);
  const connect: Connect = (work) =>
    sessions.use(context, login, ({ outbox }) => work(outbox as SftpOutbox));
  return serverFolder(settings.sftp, settings.dir, (work) => {
    const working = connect(work);
    connect((remote) => remote.idle(LINGER_MS)).catch(() => undefined);
    return working;
  });
}

/**
 * A delivery's server, as a mailbox whose outbox is the folder. It so gets the guard against
 * lock-outs, which all deliveries to one account share.
 */
export function loginFor({ settings: site }: Context, settings: OnServer): Mailbox {
  const { sftp, dir, mode } = settings;
  const folders = { inbox: dir, outbox: dir, mode, mustRename: true };
  const transport: SftpSettings = { ...sftp, ...folders, type: 'sftp' };
  const login = logins.get(settings) ?? { ...site.mailboxes[0]!, id: accountOf(sftp), transport };
  logins.set(settings, login);
  return login;
}
