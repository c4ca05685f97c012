import type { LayoutDescription } from './description.js';
import type { Format } from './format.js';

export * from './description.js';

/** A loaded and checked layout: the data from its file, and the code of its format. */
export interface Layout extends LayoutDescription {
  /** The parts that need code. Without a `syntax`, records are fixed-width lines. */
  readonly format: Format;
}

/** Whether some records belong to earlier ones, so that line numbers come with `_parent`. */
export function hasHierarchy({ records, format }: Layout): boolean {
  return format.syntax?.givesParents === true || records.some(({ parent }) => parent.length > 0);
}
