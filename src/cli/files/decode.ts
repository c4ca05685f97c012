import { type Command, Option } from 'commander';
import type { BatchReport } from '../../library/decode-file.js';
import type { OutputOptions } from '../../library/record-output.js';
import { example } from '../options.js';
import { type ReadFlags, addReadOptions } from './read-options.js';

export function addDecode(program: Command): void {
  addReadOptions(program.command('decode'))
    .description("print a file's records as NDJSON or CSV")
    .addOption(
      new Option('--format <format>', 'the output').choices(['ndjson', 'csv']).default('ndjson'),
    )
    .option('--record <type>', 'only records of this type')
    .option(
      '--fields <names>',
      'only these fields, in this order: names, patterns, personal, or fti (federal tax information)',
      commaList,
    )
    .option('--omit <names>', 'leave these fields out, even if --fields names them', commaList)
    .option('--line-numbers', 'add the columns _line and _parent, for joining records')
    .option('--no-escape-formulas', "in CSV, put no ' before text that looks like a formula")
    .addHelpText(
      'after',
      example(
        'saigd decode idsa26op.dat > isirs.ndjson',
        'saigd decode idsa27op.dat --format csv --omit fti > no-tax-data.csv',
        "saigd decode idsa27op.dat --fields 'student_*_name,sai'",
        'saigd decode response.xml --layout cod/common-record --format csv --record award',
      ),
    )
    .action(decode);
}

/** The flag may be repeated. An empty name is kept, so that an unset shell variable is an error. */
function commaList(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((name) => name.trim())];
}

async function decode(file: string, flags: ReadFlags & OutputOptions): Promise<void> {
  const { decodeFile } = await import('../../library/decode-file.js');
  const { singleOutput } = await import('../../library/record-output.js');
  const { exitCodeFor, findingLines, summaryLine } = await import('./reports.js');
  const { openInput, warnOfOutputOnFailure, writeOut } = await import('../streams.js');

  const { chunks, fileName, path, progress } = await openInput(file, 'decode');
  const options = { ...flags, layoutDirs: flags.layoutDir, fileName };
  const outputFor = singleOutput(flags, writeOut);
  const outcomes = new Set<BatchReport['outcome']>();
  warnOfOutputOnFailure();
  for await (const report of decodeFile(chunks, options, { path, outputFor })) {
    // Set batch by batch, since a reader that leaves early ends the loop.
    process.exitCode = exitCodeFor([...outcomes.add(report.outcome)]);
    if (report.findings.length === 0) continue;
    progress.clear();
    process.stderr.write(findingLines(report) + summaryLine(report));
  }
}
