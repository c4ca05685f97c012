import { Argument, type Command } from 'commander';
import type { LookupKind } from '../../library/lookup/lookup.js';
import { example } from '../options.js';

interface Flags {
  url: string;
  action?: string;
  cert?: string;
  key?: string;
  passphraseFile?: string;
  ca?: string;
  headers?: string;
  timeout?: number;
}

const NOTES = `
Each line of standard input is one request:
  {"ssn":"900112222","date_of_birth":"2000-02-29","last_name":"Sample"}
Each record that is printed has its request's line number in _request.

Exit codes: 0 all were answered, 1 none was, 2 wrong usage, 3 only some were.`;

export function addLookup(program: Command): void {
  program
    .command('lookup')
    .description("ask NSLDS for people's loans or TEACH Grants")
    .addArgument(new Argument('<kind>', 'the lookup').choices(['loans', 'teach']))
    .requiredOption('--url <url>', "the SOAP service's address")
    .option('--action <uri>', 'the SOAP action (default: none)')
    .option('--cert <file>', 'your client certificate, in PEM form')
    .option('--key <file>', 'its private key (default: in the same file)')
    .option('--passphrase-file <file>', 'a file whose first line unlocks the key')
    .option('--ca <file>', 'the CAs to trust (default: the public ones)')
    .option('--headers <file>', 'extra HTTP headers, with a "Name: value" on each line')
    .option('--timeout <seconds>', 'the longest that each call may take (default: 30)', Number)
    .addHelpText('after', NOTES)
    .addHelpText(
      'after',
      example(
        'saigd lookup loans --url https://esb.example/nslds --cert me.pem --key me.key > loans.ndjson',
      ),
    )
    .action(lookup);
}

async function lookup(kind: LookupKind, flags: Flags): Promise<void> {
  const { lookupEach } = await import('../../library/lookup/each-request.js');
  const { printOutcomes } = await import('./lookup-output.js');

  const {
    cert: certFile,
    key: keyFile,
    ca: caFile,
    headers: headersFile,
    timeout,
    ...rest
  } = flags;
  const options = { ...rest, certFile, keyFile, caFile, headersFile, timeoutSeconds: timeout };
  // A reader that leaves early, as `head` does, must not leave exit code 0 for requests never sent.
  process.exitCode = 1;
  process.exitCode = await printOutcomes(lookupEach(kind, process.stdin, options));
}
