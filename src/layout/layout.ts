import type { LayoutDescription } from './description.js';
import type { Format } from './format.js';

export * from './description.js';

/** A loaded and checked layout: the data from its file, and the code of its format. */
export interface Layout extends LayoutDescription {
  /** What the file cannot say. Without a `syntax`, records are fixed-width lines. */
  readonly format: Format;
}
