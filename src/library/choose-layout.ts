import type { RecordLength } from '../envelope/header.js';
import type { Catalogue } from '../layout/catalogue.js';
import { detectLayout } from '../layout/detect.js';
import type { Layout } from '../layout/layout.js';
import type { OptionNames } from '../layout/option-names.js';
import { openCatalogue } from './catalogue.js';

export interface LayoutOptions {
  /** A layout's id. Without it the class decides, else the file's name, else the content. */
  readonly layout?: string;
  /** Folders of your own layouts, which win over the built-in ones. */
  readonly layoutDirs?: readonly string[];
  readonly fileName?: string;
}

/** Finds the layout of each batch of one file. */
export class LayoutChooser {
  private readonly catalogue: Catalogue;
  private readonly named: Layout | undefined;

  constructor(
    private readonly options: LayoutOptions,
    private readonly optionNames?: OptionNames,
  ) {
    this.catalogue = openCatalogue(options.layoutDirs, optionNames);
    this.named = options.layout === undefined ? undefined : this.catalogue.get(options.layout);
  }

  /** Throws a UsageError where the clues leave no layout, or several. */
  async choose(messageClass: string | undefined, head: Buffer): Promise<Layout> {
    if (this.named) return this.named;
    const clues = { messageClass, fileName: this.options.fileName, head };
    return detectLayout(this.catalogue, clues, this.optionNames);
  }

  readonly recordLength: RecordLength = (messageClass) => {
    const id = this.named?.id ?? this.catalogue.idForClass(messageClass);
    return id === undefined ? undefined : this.catalogue.get(id).records[0]?.length;
  };
}
