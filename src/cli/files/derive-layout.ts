import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Command } from 'commander';
import { UsageError } from '../../system/errors.js';
import { example, layoutDirOption } from '../options.js';

interface Flags {
  like: string;
  into?: string;
  layoutDir?: string[];
}

export function addDeriveLayout(program: Command): void {
  program
    .command('derive-layout')
    .description("print a new year's ISIR layout, from ED's spreadsheet")
    .argument('<sheet>', "ED's ISIR Record Layout saved as CSV, or - for standard input")
    .requiredOption('--like <id>', "the previous year's layout, whose field names it keeps")
    .option('--into <dir>', 'save it in this folder of layouts instead')
    .addOption(layoutDirOption())
    .addHelpText(
      'after',
      example(
        'saigd derive-layout sheet.csv --like isir/2026-27 --into /etc/saigd/layouts',
        'saigd derive-layout sheet.csv --like isir/2026-27 > 2027-28.yaml',
      ),
    )
    .action(derive);
}

async function derive(file: string, { like, into, layoutDir = [] }: Flags): Promise<void> {
  const { deriveLayout } = await import('../../layout/derive/derive-layout.js');
  const { openCatalogue } = await import('../../library/catalogue.js');
  const { openInput, writeOut } = await import('../streams.js');

  const catalogue = openCatalogue(into && existsSync(into) ? [...layoutDir, into] : layoutDir);
  const { chunks, progress } = await openInput(file, 'derive-layout');
  const { id, text, summary } = await deriveLayout(chunks, catalogue, like);
  progress.clear();
  const target = into === undefined ? undefined : path.join(into, `${id}.yaml`);
  if (target === undefined) await writeOut(text);
  else {
    if (existsSync(target))
      throw new UsageError(`${target} exists; move it away, then run this again`);
    await mkdir(path.dirname(target), { recursive: true });
    await writeFile(target, text, { flag: 'wx' });
  }
  const next = target ? `Wrote ${target}.` : `Save it as ${id}.yaml in a folder of layoutDirs.`;
  process.stderr.write(`${summary.join('\n')}\n${next} Look it over, then run \`saigd reload\`.\n`);
}
