import type { Command } from 'commander';
import { UsageError, describeError, errorCode } from '../../system/errors.js';
import { example, jsonOption } from '../options.js';
import { type FilterOptions, addFilterOptions, filterOf } from './batch-filter.js';
import { type ReportOptions, configOption } from './options.js';
import { withLedger } from './with-ledger.js';

type FindOptions = ReportOptions & FilterOptions;

const MORE_HELP = `
Letter case, accents, spaces, dashes and apostrophes make no difference. saigd keeps no record
of the value, but your shell and sudo do: with - it is read from standard input instead.

Exit codes: 0 found, 1 not found, 2 the search failed or could not cover every batch.`;

/** More than any one value takes, even as UTF-16. */
const MOST_INPUT_BYTES = 4096;

export function addFind(program: Command): void {
  const command = program
    .command('find')
    .description("find a student's records by SSN, FAFSA UUID, name or id")
    .argument('<text...>', "a field's whole value, or - to read it from standard input")
    .addOption(configOption());
  addFilterOptions(command)
    .addOption(jsonOption())
    .addHelpText('after', MORE_HELP)
    .addHelpText(
      'after',
      example('saigd find 900-00-0001 -c saigd.yaml', 'saigd find - --since 2026-03-01'),
    )
    .action((words: string[], options: FindOptions) =>
      // Exit code 1 says that the value is not there, so no failure may end with it.
      runFind(words.join(' '), options).catch((error: unknown) => {
        throw errorCode(error) === 'EPIPE' ? error : new UsageError(describeError(error));
      }),
    );
}

async function runFind(given: string, options: FindOptions): Promise<void> {
  const { openCatalogue } = await import('../../library/catalogue.js');
  const { find } = await import('../../operate/find/find.js');
  const { Sought } = await import('../../operate/find/sought.js');
  const { printFound } = await import('./find-report.js');

  const text = given === '-' ? await readValue() : given;
  const sought = new Sought(text);
  await withLedger(options.config, async ({ ledger, archive, settings }) => {
    const { layoutDirs, timeZone } = settings;
    const stores = { ledger, archive, catalogue: openCatalogue(layoutDirs) };
    const results = find(stores, sought, filterOf(options, timeZone));
    const isFullName = /\p{L}[\s,]+\p{L}/u.test(text);
    process.exitCode = await printFound(results, { json: options.json, timeZone, isFullName });
  });
}

async function readValue(): Promise<string> {
  const { decodeEither } = await import('../../operate/find/fold.js');
  const { readHead } = await import('../../text/chunks.js');
  const { openText } = await import('../../text/open-text.js');
  if (process.stdin.isTTY) {
    const { createInterface } = await import('node:readline/promises');
    const terminal = createInterface({ input: process.stdin, output: process.stderr });
    return terminal.question('Look for: ').finally(() => terminal.close());
  }
  const head = await readHead((await openText(process.stdin)).chunks, MOST_INPUT_BYTES);
  const value = decodeEither(head).trim();
  if (/[\r\n]/.test(value))
    throw new UsageError('standard input has several lines; look for one value at a time');
  return value;
}
