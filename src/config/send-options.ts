import type { Destination, Mailbox, SendFolder, SendOptions } from './mailbox.js';

export type Recipient = Pick<Destination, 'to' | 'class'>;

/** Undefined where each batch's envelope is to say where it goes. */
export function recipientOf({ to, class: messageClass }: SendOptions): Recipient | undefined {
  return to && messageClass ? { to, class: messageClass } : undefined;
}

/**
 * How a batch is sent. A folder with `to` and `class` has only its own settings. Any other batch
 * takes them from `flags`, else from the folder for its recipient, else from the one for wrapped files.
 */
export function destinationFor(
  { send }: Mailbox,
  recipient: Recipient,
  folder: SendFolder | undefined,
  flags: SendOptions = {},
): Destination {
  if (folder && recipientOf(folder)) return { ...folder, ...recipient };
  const general = folder ?? send.find((each) => !recipientOf(each));
  const same = send.find((each) => each.to === recipient.to && each.class === recipient.class);
  const first = <Key extends keyof SendOptions>(key: Key): SendOptions[Key] =>
    flags[key] ?? same?.[key];
  return {
    ...recipient,
    layout: first('layout'),
    schema: first('schema'),
    schemaIfXml: general?.schema,
    name: first('name') ?? general?.name,
    batchId: first('batchId'),
    values: { ...same?.values, ...flags.values },
    receiptWithinHours: first('receiptWithinHours') ?? general?.receiptWithinHours,
  };
}
