/** How a message names an option that would put things right, in the terms that its reader uses. */
export interface OptionNames {
  readonly layout: string;
  readonly layoutDirs: string;
  readonly record: string;
  readonly values: string;
  /** What lists the layouts. */
  readonly listLayouts: string;
}

/** The default. */
export const COMMAND_LINE_NAMES: OptionNames = {
  layout: '--layout',
  layoutDirs: '--layout-dir',
  record: '--record',
  values: '--set',
  listLayouts: '`saigd layouts`',
};

export const LIBRARY_NAMES: OptionNames = {
  layout: 'the `layout` option',
  layoutDirs: 'the `layoutDirs` option',
  record: 'the `record` option',
  values: 'the `values` option',
  listLayouts: '`listLayouts()`',
};
