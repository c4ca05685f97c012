import { schemaComment } from '../../yaml/schema-comment.js';
import type { Layout, Match, RecordType } from '../layout.js';
import type { DerivedField } from './derive-fields.js';

interface Parts {
  readonly summary: readonly string[];
  readonly year: string;
  readonly classes: readonly string[];
  readonly length: number;
  readonly match: readonly Match[];
  readonly fields: readonly DerivedField[];
}

/** A layout file that extends none, with a line for each field. */
export function layoutText(like: Layout, record: RecordType, parts: Parts): string {
  const { summary, year, classes, length, match, fields } = parts;
  const lines = [
    schemaComment('layout'),
    ...summary.map((line) => `# ${line}`),
    `title: Institutional Student Information Records, ${year}`,
    `source: ${year} FAFSA Specifications Guide, ISIR Record Layout`,
    `classes: ${flow({ production: classes })}`,
    `identifiersByName: ${record.identifiersByName}`,
    'records:',
    ...like.records
      .filter(({ ignore }) => ignore)
      .map(({ type, ignore, position, match }) => {
        return `  - ${flow({ type, ignore, position, match: match.map(written) })}`;
      }),
    `  - type: ${record.type}`,
    `    length: ${length}`,
    `    match: ${flow(match.map(written))}`,
    '    fields:',
    ...fields.flatMap(({ definition: { name, at, length, ...keys }, section, remark }, index) => [
      ...(section && section !== fields[index - 1]?.section ? [`      # ${section}`] : []),
      `      - ${flow({ name, at, length, ...keys })}${remark ? ` # ${remark}` : ''}`,
    ]),
  ];
  return `${lines.join('\n')}\n`;
}

/** A long run of spaces is written as its length. */
function written({ at, is }: Match): object {
  const [text = ''] = is;
  return /^ {2,}$/.test(text) ? { at, length: text.length, is: ' ' } : { at, is };
}

/** YAML on one line, without the keys that are unset or false. */
function flow(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(flow).join(', ')}]`;
  if (typeof value === 'object' && value !== null) {
    const set = Object.entries(value).filter(([, one]) => one !== undefined && one !== false);
    return `{ ${set.map(([key, one]) => `${key}: ${flow(one)}`).join(', ')} }`;
  }
  const text = String(value);
  return /^\w[\w/-]*$/.test(text) ? text : JSON.stringify(text);
}
