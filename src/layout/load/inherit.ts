import type { Path } from '../../yaml/problem.js';
import type {
  Definition,
  FieldDefinition,
  FieldEntry,
  ListDefinition,
  RecordDefinition,
} from './schema.js';

export interface LayoutFile {
  readonly file: string;
  readonly definition: Definition;
}

/** A layout's own file, then the one that it extends, and so on. */
export type LayoutFiles = readonly [LayoutFile, ...LayoutFile[]];

/** A field or a list, with the path of the line that last set or changed it. */
export interface WrittenField {
  readonly definition: FieldDefinition | ListDefinition;
  readonly path: Path;
}

/** A record before it is checked, with the path of the line that last set or changed it. */
export interface WrittenRecord {
  readonly definition: Omit<RecordDefinition, 'fields'>;
  readonly fields: readonly WrittenField[];
  readonly path: Path;
}

/** Takes each top-level key from the first file that has it. */
export function inherit(files: LayoutFiles): Definition {
  return files.reduce((near, { definition }) => ({ ...definition, ...near }), {});
}

/** The path of a top-level key, in the file that `inherit` takes it from. */
export function pathOf(key: keyof Definition, files: LayoutFiles): Path {
  return [(files.find(({ definition }) => key in definition) ?? files[0]).file, key];
}

/** Spreads out nested sequences of fields. */
export function writtenFields(entry: FieldEntry, path: Path): WrittenField[] {
  return Array.isArray(entry)
    ? entry.flatMap((inner, index) => writtenFields(inner, [...path, index]))
    : [{ definition: entry, path }];
}
