import type { CatalogueEntry } from '../layout/catalogue.js';
import type { LayoutDescription } from '../layout/layout.js';
import { LIBRARY_NAMES } from '../layout/option-names.js';
import { openCatalogue } from './catalogue.js';
import type { LayoutOptions } from './choose-layout.js';

/** The catalogue, in order of id. */
export function listLayouts(
  options: Pick<LayoutOptions, 'layoutDirs'> = {},
): readonly CatalogueEntry[] {
  return openCatalogue(options.layoutDirs).entries();
}

export function getLayout(
  id: string,
  options: Pick<LayoutOptions, 'layoutDirs'> = {},
): LayoutDescription {
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- A format is code, and internal.
  const { format, ...description } = openCatalogue(options.layoutDirs, LIBRARY_NAMES).get(id);
  return description;
}
