import type { Problem } from '../../yaml/problem.js';
import type { Format } from '../format.js';
import type { Layout } from '../layout.js';
import { changedRecords } from './changes.js';
import type { LoadContext, Lookups } from './context.js';
import { schema } from './folder.js';
import { type LayoutFiles, type WrittenRecord, inherit, pathOf } from './inherit.js';
import { loadRecord } from './record.js';
import type { Definition } from './schema.js';
import { References, loadTotal } from './totals.js';

/** Builds a layout from its own file and those that it extends. */
export function loadLayout(id: string, files: LayoutFiles, lookups: Lookups): Layout {
  const definition = inherit(files);
  const problems: Problem[] = [];
  const refuse: LoadContext['refuse'] = (path, message) => problems.push({ path, message });
  const throwProblems = (): void => {
    if (problems.length > 0) throw errorFor(problems);
  };

  const format = loadFormat(definition, lookups, (key, message) =>
    refuse(pathOf(key, files), message),
  );
  throwProblems();
  const placing = definition.delimiter ? 'delimited' : format.syntax ? 'own' : 'fixed';
  // A site's own field may be named like an id and be none, so its layout has to ask.
  const identifiersByName =
    definition.identifiersByName ?? lookups.isBuiltIn(String(pathOf('records', files)[0]));
  const context: LoadContext = { ...lookups, placing, identifiersByName, refuse };
  const written = changedRecords(files, context);
  throwProblems();
  const records = written.map((record) => loadRecord(record, context));
  if (placing !== 'own' && records.every(({ ignore }) => ignore)) {
    refuse(pathOf('records', files), 'must list at least one record that is not ignored');
  }
  checkRecognition(written, context);

  const references = new References(records, refuse);
  const totals = (definition.totals ?? []).flatMap((total, index) =>
    loadTotal(total, [...pathOf('totals', files), index], references),
  );
  const { fileId, uniqueId } = definition;
  if (fileId) references.field(fileId, pathOf('fileId', files));
  for (const field of uniqueId ?? []) references.single(field, pathOf('uniqueId', files));
  for (const { definition, path } of written) {
    for (const type of definition.parent ?? []) references.record(type, [...path, 'parent']);
  }
  throwProblems();

  const lineEnd = definition.lineEnd === 'crlf' ? '\r\n' : '\n';
  return {
    ...entryOf(id, definition),
    checkByDefault: definition.checkByDefault ?? true,
    lineEnd,
    records,
    totals,
    fileId,
    uniqueId: uniqueId ?? (fileId ? [fileId] : []),
    format,
  };
}

/** What the catalogue can say of a layout without loading it. */
export type CatalogueEntry = Pick<
  Layout,
  'id' | 'title' | 'source' | 'classes' | 'fileNames' | 'parts'
>;

export function entryOf(id: string, definition: Definition): CatalogueEntry {
  const { title = id, source, classes = {}, fileNames = [], parts = [] } = definition;
  const { production = [], test = [] } = classes;
  return { id, title, source, classes: { production, test }, fileNames, parts };
}

function loadFormat(
  definition: Definition,
  lookups: Lookups,
  refuse: (key: keyof Definition, message: string) => void,
): Format {
  const { format: name, delimiter } = definition;
  const format = name === undefined ? {} : lookups.format(name);
  if (!format) refuse('format', `there is no built-in format ${name}`);
  if (delimiter === undefined) {
    for (const key of ['quoting', 'columnNames'] as const) {
      if (definition[key] !== undefined) refuse(key, 'needs a delimiter');
    }
    return format ?? {};
  }
  if (format?.syntax) refuse('delimiter', `the format ${name} has a syntax of its own`);
  const { quoting = true, columnNames = false } = definition;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Only delimited layouts load this code.
  const { delimitedFormat } = require('../delimited.js') as typeof import('../delimited.js');
  return { ...format, ...delimitedFormat({ delimiter, quoting, columnNames }) };
}

/** Each record needs a type of its own, and a way to tell its lines from the others'. */
function checkRecognition(
  records: readonly WrittenRecord[],
  { placing, refuse }: LoadContext,
): void {
  const types = new Set<string>();
  const recognisedBy = new Map<string, string>();
  for (const { definition, path } of records) {
    const { type, match, position } = definition;
    // Types name files and tables, where case may not tell them apart.
    if (types.has(type.toLowerCase())) refuse([...path, 'type'], `${type} appears twice`);
    types.add(type.toLowerCase());

    const marks = JSON.stringify([match, position]);
    const other = recognisedBy.get(marks);
    if (other !== undefined && placing !== 'own') {
      refuse([...path, 'match'], `nothing tells ${type} from ${other}`);
    }
    recognisedBy.set(marks, type);
  }
}

/** An error that lists the problems of the first file that has any. */
function errorFor(problems: readonly Problem[]): Error {
  const file = String(problems[0]?.path[0]);
  const inFile = problems.filter(({ path }) => path[0] === file);
  return schema().locate(
    file,
    inFile.map(({ path, message }) => ({ path: path.slice(1), message })),
  );
}
