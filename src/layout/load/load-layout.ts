import type { Problem } from '../../yaml/yaml-file.js';
import type { Format } from '../format.js';
import type { Layout, RecordType } from '../layout.js';
import type { LoadContext, Surroundings } from './context.js';
import { schema } from './folder.js';
import { loadRecord } from './record.js';
import type { Definition } from './schema.js';
import { References, loadTotal } from './totals.js';

export interface Source {
  readonly file: string;
  readonly definition: Definition;
}

/** Builds a layout from its own file and those that it extends, nearest first. */
export function loadLayout(
  id: string,
  sources: readonly [Source, ...Source[]],
  surroundings: Surroundings,
): Layout {
  const definition = inherit(sources.map((source) => source.definition));
  const problems: Problem[] = [];
  const refuse: LoadContext['refuse'] = (path, message) => problems.push({ path, message });
  const throwProblems = (): void => {
    if (problems.length > 0) throw locate(problems, sources);
  };

  const format = loadFormat(definition, surroundings, refuse);
  throwProblems();
  const placing = definition.delimiter ? 'delimited' : format.syntax ? 'own' : 'fixed';
  const context: LoadContext = { ...surroundings, placing, refuse };
  const records = (definition.records ?? []).map((record, index) =>
    loadRecord(record, ['records', index], context),
  );
  checkRecognition(records, context);

  const references = new References(records, refuse);
  const totals = (definition.totals ?? []).flatMap((total, index) =>
    loadTotal(total, ['totals', index], references),
  );
  if (definition.fileId) references.field(definition.fileId, ['fileId']);
  throwProblems();

  const lineEnd = definition.lineEnd === 'crlf' ? '\r\n' : '\n';
  return {
    ...entryOf(id, definition),
    lineEnd,
    records,
    totals,
    fileId: definition.fileId,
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

/** Each key from the first definition that has it. */
export function inherit(definitions: readonly Definition[]): Definition {
  return definitions.reduce((near, far) => ({ ...far, ...near }), {});
}

function loadFormat(
  definition: Definition,
  surroundings: Surroundings,
  refuse: LoadContext['refuse'],
): Format {
  const { format: name, delimiter } = definition;
  const format = name === undefined ? {} : surroundings.format(name);
  if (!format) refuse(['format'], `there is no built-in format ${name}`);
  if (delimiter === undefined) {
    for (const key of ['quoting', 'columnNames'] as const) {
      if (definition[key] !== undefined) refuse([key], 'needs a delimiter');
    }
    return format ?? {};
  }
  if (format?.syntax) refuse(['delimiter'], `the format ${name} has a syntax of its own`);
  const { quoting = true, columnNames = false } = definition;
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Keeps CSV off other start-ups.
  const { delimitedSyntax } = require('../delimited.js') as typeof import('../delimited.js');
  return { ...format, syntax: delimitedSyntax({ delimiter, quoting, columnNames }) };
}

function checkRecognition(records: readonly RecordType[], { placing, refuse }: LoadContext): void {
  if (placing !== 'own' && records.every(({ ignore }) => ignore)) {
    refuse(['records'], 'must list at least one record that is not ignored');
  }
  const types = new Set<string>();
  const recognisedBy = new Map<string, string>();
  records.forEach(({ type, match, position }, index) => {
    // Types name files and tables, where case may not tell them apart.
    if (types.has(type.toLowerCase())) refuse(['records', index, 'type'], `${type} stands twice`);
    types.add(type.toLowerCase());

    const signs = JSON.stringify([match, position]);
    const twin = recognisedBy.get(signs);
    if (twin !== undefined && placing !== 'own') {
      refuse(['records', index, 'match'], `nothing tells ${type} from ${twin}`);
    }
    recognisedBy.set(signs, type);
  });
}

/** The problems of the first file that has any. A problem lies in the file that gave its key. */
function locate(problems: readonly Problem[], sources: readonly [Source, ...Source[]]): Error {
  const fileOf = ({ path: [key = ''] }: Problem): string =>
    (sources.find(({ definition }) => key in definition) ?? sources[0]).file;
  const file = problems.map(fileOf)[0] ?? sources[0].file;
  return schema().locate(
    file,
    problems.filter((problem) => fileOf(problem) === file),
  );
}
