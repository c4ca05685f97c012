import { MAILBOX_ID, MESSAGE_CLASS } from '../../envelope/batch.js';
import type { TdclientSettings } from './settings.js';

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

/** The command line of each job, for one mailbox. */
export class Arguments {
  constructor(
    private readonly settings: TdclientSettings,
    private readonly mailbox: string,
  ) {}

  check(): string[] {
    return this.loggedIn('query_list');
  }

  query(file: string): string[] {
    const output = `query_file=${plain('path', file)}`;
    return this.loggedIn('query_status=AVAILABLE', 'query_list', output);
  }

  receive(messageClass: string, file: string): string[] {
    if (!MESSAGE_CLASS.test(messageClass)) throw new Error('TDClient cannot be given that class');
    return this.transfer(
      `receive=${plain('path', file)}`,
      `receiveclass=${messageClass}`,
      ...(this.settings.extraArguments?.receive ?? []),
    );
  }

  send(to: string, file: string, secfile: string): string[] {
    return this.transfer(
      `senduserid=${mailboxId(to)}`,
      `send=${plain('path', file)}`,
      `other_comp_parms='secfile=${plain('secfile', secfile)}'`,
      ...(this.settings.extraArguments?.send ?? []),
    );
  }

  private transfer(...parts: string[]): string[] {
    return this.loggedIn(`transfer=(name=saigd ${parts.join(' ')})`);
  }

  /** Without `ftpuserid`, TDClient would use whichever mailbox its ini file names. */
  private loggedIn(...job: string[]): string[] {
    const network = `network=${plain('network', this.settings.network)}`;
    return [network, `ftpuserid=${mailboxId(this.mailbox)}`, 'reset', ...job];
  }
}
