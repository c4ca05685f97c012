import { resolveFormat } from '../formats/index.js';
import { Catalogue } from '../layout/catalogue.js';

/** The built-in layouts, and those in `layoutDirs`, which win over them. */
export function openCatalogue(layoutDirs: readonly string[] = []): Catalogue {
  return new Catalogue(layoutDirs, resolveFormat);
}
