import { type Command, Option } from 'commander';
import { example, layoutDirOption, setOption } from '../options.js';

interface Flags {
  layout: string;
  layoutDir?: string[];
  format?: 'ndjson' | 'csv';
  record?: string;
  set?: Record<string, string>;
}

export function addEncode(program: Command): void {
  program
    .command('encode')
    .description("turn CSV or NDJSON into ED's format, with headers and totals")
    .argument('<file>', 'NDJSON or CSV, or - for standard input')
    .requiredOption('--layout <id>', 'the layout to write')
    .addOption(layoutDirOption())
    .addOption(
      new Option('--format <format>', 'the input (default: by its content)').choices([
        'ndjson',
        'csv',
      ]),
    )
    .option('--record <type>', 'the type of the rows that do not name one in _record')
    .addOption(setOption())
    .addHelpText(
      'after',
      example(
        'saigd encode corrections.csv --layout isir/corrections-2025-26 > corr26in.dat',
        'saigd encode changes.csv --layout isir/corrections-2025-26 --set federal_school_code=E99001',
      ),
    )
    .action(encode);
}

async function encode(file: string, flags: Flags): Promise<void> {
  const { encodePayload } = await import('../../layout/encode/encode-payload.js');
  const { EncodeError } = await import('../../layout/encode/refusal.js');
  const { describeFinding } = await import('../../layout/findings.js');
  const { openCatalogue } = await import('../../library/catalogue.js');
  const { copyOut, openInput } = await import('../streams.js');

  const layout = openCatalogue(flags.layoutDir).get(flags.layout);
  const { chunks, progress } = await openInput(file, 'encode');
  const { format, record, set: values } = flags;
  try {
    await copyOut(encodePayload(chunks, layout, { format, record, values }));
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    progress.clear();
    for (const finding of error.findings) process.stderr.write(`${describeFinding(finding)}\n`);
    process.stderr.write('saigd: the input was refused, and nothing was written\n');
    process.exitCode = 1;
  }
}
