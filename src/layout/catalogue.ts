import path from 'node:path';
import { UsageError } from '../system/errors.js';
import { matchesGlob } from '../system/glob.js';
import { PACKAGE_ROOT } from '../system/package-root.js';
import { didYouMean } from '../system/suggest.js';
import type { Format } from './format.js';
import type { Layout } from './layout.js';
import { LayoutFolder, schema } from './load/folder.js';
import { type LayoutFiles, inherit } from './load/inherit.js';
import { type CatalogueEntry, entryOf, loadLayout } from './load/load-layout.js';
import type { Definition } from './load/schema.js';
import { COMMAND_LINE_NAMES, type OptionNames } from './option-names.js';

export type { CatalogueEntry };

export const BUILT_IN_LAYOUTS: string = path.join(PACKAGE_ROOT, 'config', 'layouts');
export const PARSED_LAYOUTS: string = path.join(PACKAGE_ROOT, 'dist', 'layouts');

/** The layouts in the site's folders and the built-in ones. The first folder that has an id wins. */
export class Catalogue {
  private readonly folders: readonly LayoutFolder[];
  private readonly layouts = new Map<string, Layout>();
  private listing: readonly CatalogueEntry[] | undefined;

  constructor(
    layoutDirs: readonly string[],
    private readonly resolveFormat: (name: string) => Format | undefined,
    private readonly optionNames: OptionNames = COMMAND_LINE_NAMES,
  ) {
    this.folders = [
      ...layoutDirs.map((dir) => new LayoutFolder(dir)),
      new LayoutFolder(BUILT_IN_LAYOUTS, PARSED_LAYOUTS),
    ];
  }

  has(id: string): boolean {
    return this.folderIndexOf(id) >= 0;
  }

  isBuiltIn(id: string): boolean {
    return this.folderIndexOf(id) === this.folders.length - 1;
  }

  get(id: string): Layout {
    let layout = this.layouts.get(id);
    if (!layout) {
      const files = this.filesOf(id, (folder, file) => folder.definition(file));
      layout = loadLayout(id, files, {
        format: this.resolveFormat,
        codes: (name) => this.codes(name),
        codeListNames: () => this.folders.flatMap((folder) => folder.codeListNames()),
        isBuiltIn: (file) => file.startsWith(BUILT_IN_LAYOUTS + path.sep),
      });
      this.layouts.set(id, layout);
    }
    return layout;
  }

  /** Lists every layout in order of id, without loading any. */
  entries(): readonly CatalogueEntry[] {
    return (this.listing ??= this.ids().map((id) => {
      const files = this.filesOf(id, (folder, file) => folder.summary(file));
      return entryOf(id, inherit(files));
    }));
  }

  /** The layouts that match a class best: a site's beat built-in ones, and a name beats a glob. */
  entriesForClass(messageClass: string): CatalogueEntry[] {
    const matches = this.entries().flatMap((entry) =>
      [...entry.classes.production, ...entry.classes.test]
        .filter((pattern) => matchesGlob(pattern, messageClass))
        .map((pattern) => ({
          entry,
          rank: this.folderIndexOf(entry.id) * 2 + Number(/[*?]/.test(pattern)),
        })),
    );
    const best = Math.min(...matches.map(({ rank }) => rank));
    return [...new Set(matches.filter(({ rank }) => rank === best).map(({ entry }) => entry))];
  }

  /** Undefined where no layout serves the class, or several match it equally well. */
  idForClass(messageClass: string): string | undefined {
    const [entry, other] = this.entriesForClass(messageClass);
    return other ? undefined : entry?.id;
  }

  /** Undefined where the class is unknown, or serves both environments. */
  environmentOf(messageClass: string): 'production' | 'test' | undefined {
    const entries = this.entriesForClass(messageClass);
    const [environment, other] = (['production', 'test'] as const).filter((key) =>
      entries.some(({ classes }) => classes[key].some((glob) => matchesGlob(glob, messageClass))),
    );
    return other ? undefined : environment;
  }

  /** The name of the shared list that a loaded field's codes came from. */
  nameOfCodes(codes: readonly string[]): string | undefined {
    const names = this.folders.flatMap((folder) => folder.codeListNames());
    return names.find((name) => this.codes(name) === codes);
  }

  private ids(): string[] {
    return [...new Set(this.folders.flatMap((folder) => folder.ids()))].sort();
  }

  private folderIndexOf(id: string): number {
    return this.folders.findIndex((folder) => folder.fileOf(id) !== undefined);
  }

  private codes(name: string): readonly string[] | undefined {
    return this.folders.find((folder) => folder.codeListNames().includes(name))?.codes(name);
  }

  /**
   * A layout's file and those that it extends. Files in `visited` are passed over, so that a site's
   * layout can extend the built-in one of the same id.
   */
  private filesOf(
    id: string,
    read: (folder: LayoutFolder, file: string) => Definition,
    visited: readonly string[] = [],
    folders = this.folders,
  ): LayoutFiles {
    for (const folder of folders) {
      const file = folder.fileOf(id);
      if (file === undefined || visited.includes(file)) continue;
      const definition = read(folder, file);
      const base = definition.extends;
      if (base === undefined) return [{ file, definition }];
      const baseFiles = base.startsWith('./')
        ? this.filesOf(path.posix.join(id, '..', base), read, [...visited, file], [folder])
        : this.filesOf(base, read, [...visited, file]);
      return [{ file, definition }, ...baseFiles];
    }
    const message = folders.some((folder) => folder.fileOf(id) !== undefined)
      ? `${id} extends itself`
      : this.has(id)
        ? `${id} is in another layout folder; write extends: ${id}`
        : `there is no layout ${id}${this.suggest(id)}`;
    const file = visited.at(-1);
    throw file ? schema().locate(file, [{ path: ['extends'], message }]) : new UsageError(message);
  }

  private suggest(id: string): string {
    const ids = this.ids();
    const namesake = ids.find((known) => known.endsWith(`/${id.toLowerCase()}`));
    return didYouMean(namesake ?? id, ids) || `; ${this.optionNames.listLayouts} lists them`;
  }
}
