import { MAILBOX_ID, MESSAGE_CLASS } from '../../envelope/batch.js';

/**
 * TDClient splits `transfer=(…)` by rules of its own, with no known way to escape a character. So
 * every value is checked against what cannot mean anything to it.
 */
const PLAIN = /^[\w./+@-]+$/;

export function plain(what: string, value: string): string {
  if (PLAIN.test(value)) return value;
  throw new Error(
    `TDClient cannot be given the ${what} ${JSON.stringify(value)}: ` +
      'use only letters, digits and . / _ + @ -',
  );
}

function mailboxId(value: string): string {
  if (MAILBOX_ID.test(value)) return value;
  throw new Error('TDClient cannot be given a mailbox id that is not TG or FT and five characters');
}

export function checkArguments(network: string, mailbox: string): string[] {
  const user = `ftpuserid=${mailboxId(mailbox)}`;
  return [`network=${plain('network', network)}`, user, 'reset', 'query_list'];
}

export function queryArguments(network: string, file: string): string[] {
  const query = ['query_status=AVAILABLE', 'query_list', `query_file=${plain('path', file)}`];
  return [`network=${plain('network', network)}`, 'reset', ...query];
}

export function receiveArguments(network: string, messageClass: string, file: string): string[] {
  if (!MESSAGE_CLASS.test(messageClass)) throw new Error('TDClient cannot be given that class');
  const transfer = `name=saigd receive=${plain('path', file)} receiveclass=${messageClass}`;
  return [`network=${plain('network', network)}`, 'reset', `transfer=(${transfer})`];
}

export function sendArguments(
  network: string,
  { from, to, file, secfile }: { from: string; to: string; file: string; secfile: string },
): string[] {
  const transfer =
    `name=saigd senduserid=${mailboxId(to)} send=${plain('path', file)} ` +
    `other_comp_parms='secfile=${plain('secfile', secfile)}'`;
  const user = `ftpuserid=${mailboxId(from)}`;
  return [`network=${plain('network', network)}`, user, 'reset', `transfer=(${transfer})`];
}
