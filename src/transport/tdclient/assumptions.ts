import type { Seen } from '../transport.js';
import type { Listing } from './listing.js';
import { LINES } from './output.js';
import type { Run } from './run.js';

/** What a check's log-in and listing showed. */
export interface Evidence {
  readonly login: Run;
  /** Undefined where TDClient wrote no file. */
  readonly listing: Listing | undefined;
  readonly iniFiles: number;
  readonly iniRewritten: boolean;
}

/** A line for each assumption of docs/tdclient.md, under its number there. */
export function reportAssumptions(evidence: Evidence): Seen[] {
  return [
    'assumption 1 holds: tdclientc runs in installDir',
    'assumption 2 is not seen: ftpuserid was accepted, but nothing shows which mailbox was opened',
    numbered(3, aboutSuccess(evidence.login)),
    numbered(4, aboutListing(evidence.listing)),
    numbered(5, aboutIniFiles(evidence)),
    'assumption 6 is not seen: no log-in was refused',
    'assumption 7 is not seen: a check receives nothing',
    'assumption 8 is not seen: a check sends nothing',
  ];
}

function numbered(number: number, seen: Seen): Seen {
  return typeof seen === 'string'
    ? `assumption ${number} ${seen}`
    : { warning: `assumption ${number} does not hold: ${seen.warning}` };
}

function aboutSuccess({ end, said }: Run): Seen {
  const code = end.kind === 'exited' ? end.code : undefined;
  const printed = said.has('success') ? 'printed' : 'did not print';
  const seen = `the log-in exited with code ${code}, and ${printed} "${LINES.success}"`;
  return code === 0 || (code === 221 && said.has('success'))
    ? `holds for a good run: ${seen}`
    : { warning: `${seen}; a send that ends so will be uncertain` };
}

function aboutListing(listing: Listing | undefined): Seen {
  const { readRows = 0, oddRows = 0, unreadRows = 0, classes = [] } = listing ?? {};
  const bad = oddRows + unreadRows;
  if (bad > 0)
    return {
      warning: `${bad} of the listing's ${bad + readRows} row(s) cannot be read; polls will warn, and ask for the routed classes by name`,
    };
  if (readRows > 0) return `holds: the listing's ${readRows} row(s) name ${classes.join(', ')}`;
  const seen = listing ? 'the listing is empty' : 'TDClient wrote no listing';
  return `is not seen: ${seen}; check again while a file is waiting`;
}

function aboutIniFiles({ iniFiles, iniRewritten }: Evidence): Seen {
  if (iniFiles === 0)
    return {
      warning:
        'no ini file is in installDir or one folder down; after a refused log-in and a new password, run `saigd resume`',
    };
  const change = iniRewritten ? 'rewrote' : 'did not change';
  return `is partly seen: there are ${iniFiles} ini file(s), which TDClient ${change}; saigd cannot see that they hold the password`;
}
