import type { Path } from '../../yaml/problem.js';
import type { Format } from '../format.js';

/** Finds what a layout names outside its own files: formats and code lists. */
export interface Lookups {
  readonly format: (name: string) => Format | undefined;
  readonly codes: (name: string) => readonly string[] | undefined;
  readonly codeListNames: () => readonly string[];
  readonly isBuiltIn: (file: string) => boolean;
}

export interface LoadContext extends Lookups {
  /** How fields are placed: by column, by delimited cell, or by a format's own syntax. */
  readonly placing: 'fixed' | 'delimited' | 'own';
  readonly identifiersByName: boolean;
  /** Notes a mistake. The path starts with the file, since a layout may come from several. */
  readonly refuse: (path: Path, message: string) => void;
}
