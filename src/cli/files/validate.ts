import type { Command } from 'commander';
import type { BatchReport } from '../../library/decode-file.js';
import { example, jsonOption } from '../options.js';
import { type ReadFlags, addReadOptions } from './read-options.js';

export function addValidate(program: Command): void {
  addReadOptions(program.command('validate'))
    .description('check a file, and list its errors and warnings')
    .option('--schema <file>', 'an XML Schema (XSD) to check XML against too')
    .option('--strict', 'fail on warnings too')
    .addOption(jsonOption())
    .addHelpText(
      'after',
      example(
        'saigd validate idsa27op.dat',
        'saigd validate awards.xml --schema CommonRecord5.0c.xsd',
      ),
    )
    .action(validate);
}

async function validate(
  file: string,
  flags: ReadFlags & { json?: boolean; strict?: boolean; schema?: string },
): Promise<void> {
  const { decodeFile } = await import('../../library/decode-file.js');
  const { validateFile } = await import('../../library/validate-file.js');
  const { requireSchema } = await import('../../library/xsd/check-schema.js');
  const { exitCodeFor, findingLines, summaryLine } = await import('./reports.js');
  const { openInput, writeOut } = await import('../streams.js');

  if (flags.schema !== undefined) await requireSchema(flags.schema);
  const { chunks, fileName, path, progress } = await openInput(file, 'validate', false);
  const options = { ...flags, layoutDirs: flags.layoutDir, fileName };
  const outcomeOf = ({ outcome, errors, warnings }: BatchReport): BatchReport['outcome'] =>
    flags.strict && outcome === 'accepted' && errors + warnings > 0 ? 'rejected' : outcome;
  if (flags.json) {
    const validation = await validateFile(chunks, options, { path });
    const code = exitCodeFor(validation.batches.map(outcomeOf));
    process.exitCode = code;
    return writeOut(`${JSON.stringify({ ...validation, ok: validation.ok && code === 0 })}\n`);
  }

  const outcomes: BatchReport['outcome'][] = [];
  // A reader that leaves early, as `head` does, must not turn a bad file into exit code 0.
  process.exitCode = 1;
  for await (const report of decodeFile(chunks, options, { path })) {
    outcomes.push(outcomeOf(report));
    progress.clear();
    await writeOut(findingLines(report));
    process.stderr.write(summaryLine(report));
  }
  process.exitCode = exitCodeFor(outcomes);
}
