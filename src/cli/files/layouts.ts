import type { Command } from 'commander';
import type { CatalogueEntry } from '../../layout/catalogue.js';
import type { Field, Layout, RecordType, Total } from '../../layout/layout.js';
import { example, jsonOption, layoutDirOption } from '../options.js';
import { formatTable, printJson } from '../print.js';

interface Flags {
  json?: boolean;
  layoutDir?: string[];
}

/** A longer code list is only counted. `--json` has it whole. */
const CODES_SHOWN = 12;

export function addLayouts(program: Command): void {
  program
    .command('layouts')
    .description('list the file formats (layouts) that saigd knows, or the fields of one')
    .argument('[id]', 'a layout')
    .addOption(jsonOption())
    .addOption(layoutDirOption())
    .addHelpText('after', example('saigd layouts', 'saigd layouts isir/2026-27'))
    .action(layouts);
}

async function layouts(id: string | undefined, flags: Flags): Promise<void> {
  const { openCatalogue } = await import('../../library/catalogue.js');
  const { writeOut } = await import('../streams.js');
  const catalogue = openCatalogue(flags.layoutDir);
  const layout = id === undefined ? undefined : catalogue.get(id);
  if (flags.json) printJson(layout ? { ...layout, format: undefined } : catalogue.entries());
  else await writeOut(layout ? describeLayout(layout) : describeCatalogue(catalogue.entries()));
}

function describeCatalogue(entries: readonly CatalogueEntry[]): string {
  return formatTable(
    ['layout', 'title', 'classes'],
    entries.map((entry) => [entry.id, entry.title, describeClasses(entry)]),
  );
}

function describeClasses({ classes: { production, test } }: CatalogueEntry): string {
  const testOnly = test.filter((name) => !production.includes(name));
  return [...production, ...(testOnly.length > 0 ? [`(test: ${testOnly.join(' ')})`] : [])].join(
    ' ',
  );
}

function describeLayout(layout: Layout): string {
  const facts = Object.entries({
    [layout.id]: layout.title,
    Source: layout.source,
    Classes: describeClasses(layout),
    'File names': layout.fileNames.join(' '),
    Parts: layout.parts.join(' '),
    Checked: layout.checkByDefault
      ? ''
      : 'only where a route or send folder names it, or a delivery needs its records',
  }).flatMap(([name, value]) => (value ? [`${name}: ${value}\n`] : []));
  const totals = layout.totals.map((total) => `${describeTotal(total)}\n`);
  const sections = [facts.join(''), ...layout.records.map(describeRecord), totals.join('')];
  return sections.filter(Boolean).join('\n');

  function describeRecord(record: RecordType): string {
    const { type, role, optional, ignore, length, parent, fields } = record;
    const traits = [
      optional && 'optional',
      ignore ? 'ignored' : role,
      length && `${length} wide`,
      parent.length > 0 && `belongs to ${parent.join(' or ')}`,
    ];
    const heading = `Record ${type} (${traits.filter(Boolean).join(', ')})\n`;
    if (fields.length === 0) return heading;
    const rows = fields.map((field) => [
      String(field.at),
      Number.isFinite(field.length) ? String(field.length) : '',
      field.name,
      field.type,
      describeField(field),
    ]);
    const place = layout.format.syntax ? 'cell' : 'at';
    return heading + formatTable([place, 'length', 'field', 'type', 'notes'], rows);
  }
}

function describeField(field: Field): string {
  const { mask, scale, sign, required, lenient, personal, fti, value, codes } = field;
  const notes = [
    mask,
    scale > 0 && `scale ${scale}`,
    sign !== 'none' && `${sign} sign`,
    required && 'required',
    lenient && 'lenient',
    personal && 'personal',
    fti && 'fti',
    value && `always ${value.join(' or ')}`,
    codes && (codes.length > CODES_SHOWN ? `${codes.length} codes` : `one of ${codes.join(' ')}`),
  ];
  return notes.filter(Boolean).join(', ');
}

function describeTotal(total: Total): string {
  const name = ({ record, field }: Total['field']): string => `${record}.${field}`;
  switch (total.kind) {
    case 'count':
      return `${name(total.field)} counts the records ${total.of.join(', ')}`;
    case 'sum':
      return `${name(total.field)} sums ${total.of.map(name).join(', ')}`;
    case 'equals':
      return `${name(total.field)} equals ${name(total.of)}`;
  }
}
