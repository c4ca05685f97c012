import { resolveFormat } from '../formats/index.js';
import { Catalogue } from '../layout/catalogue.js';
import type { OptionNames } from '../layout/option-names.js';

/** The built-in layouts, and those in `layoutDirs`, which win over them. */
export function openCatalogue(layoutDirs: readonly string[] = [], names?: OptionNames): Catalogue {
  return new Catalogue(layoutDirs, resolveFormat, names);
}
