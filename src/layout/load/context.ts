import type { Path } from '../../yaml/yaml-file.js';
import type { Format } from '../format.js';

/** What a layout may refer to outside its own file. */
export interface Surroundings {
  readonly format: (name: string) => Format | undefined;
  readonly codes: (name: string) => readonly string[] | undefined;
  readonly codeListNames: () => readonly string[];
}

export interface LoadContext extends Surroundings {
  /** How fields are placed: by column, by delimited cell, or by a format's own syntax. */
  readonly placing: 'fixed' | 'delimited' | 'own';
  readonly refuse: (path: Path, message: string) => void;
}
