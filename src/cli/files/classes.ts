import type { Command } from 'commander';
import { example, jsonOption, layoutDirOption } from '../options.js';
import { formatTable, printJson } from '../print.js';

interface Flags {
  json?: boolean;
  layoutDir?: string[];
}

export function addClasses(program: Command): void {
  program
    .command('classes')
    .description('say what each known message class carries, and its layout')
    .argument('[glob]', 'a class, or a pattern such as "IG*"')
    .addOption(jsonOption())
    .addOption(layoutDirOption())
    .addHelpText('after', example('saigd classes IDSA27OP', 'saigd classes "*27OP"'))
    .action(classes);
}

async function classes(glob: string | undefined, flags: Flags): Promise<void> {
  const { knownClasses } = await import('../../layout/message-classes.js');
  const { openCatalogue } = await import('../../library/catalogue.js');
  const { writeOut } = await import('../streams.js');
  const known = knownClasses(openCatalogue(flags.layoutDir), glob);
  if (flags.json) printJson(known);
  if (known.length === 0)
    throw new Error(`no known class matches ${glob}; a route can take it all the same`);
  if (flags.json) return;
  const rows = known.map((entry) => [entry.class, entry.layout, entry.carries]);
  await writeOut(formatTable(['class', 'layout', 'carries'], rows));
  if (known.some((entry) => entry.class.includes('yy')))
    await writeOut('\nyy is the year in which the award year ends: 27 for 2026-27.\n');
}
