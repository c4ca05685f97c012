import path from 'node:path';
import { UsageError } from '../system/errors.js';
import { matchesGlob } from '../system/glob.js';
import { PACKAGE_ROOT } from '../system/package-root.js';
import { didYouMean } from '../system/suggest.js';
import type { Format } from './format.js';
import type { Layout } from './layout.js';
import { LayoutFolder, schema } from './load/folder.js';
import {
  type CatalogueEntry,
  type Source,
  entryOf,
  inherit,
  loadLayout,
} from './load/load-layout.js';
import type { Definition } from './load/schema.js';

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
  ) {
    this.folders = [
      ...layoutDirs.map((dir) => new LayoutFolder(dir)),
      new LayoutFolder(BUILT_IN_LAYOUTS, PARSED_LAYOUTS),
    ];
  }

  has(id: string): boolean {
    return this.depthOf(id) >= 0;
  }

  get(id: string): Layout {
    let layout = this.layouts.get(id);
    if (!layout) {
      const sources = this.sources(id, (folder, file) => folder.definition(file));
      layout = loadLayout(id, sources, {
        format: this.resolveFormat,
        codes: (name) => this.codes(name),
        codeListNames: () => this.folders.flatMap((folder) => folder.codeListNames()),
      });
      this.layouts.set(id, layout);
    }
    return layout;
  }

  /** Every layout, by id, with none loaded. */
  entries(): readonly CatalogueEntry[] {
    return (this.listing ??= this.ids().map((id) => {
      const sources = this.sources(id, (folder, file) => folder.summary(file));
      return entryOf(id, inherit(sources.map(({ definition }) => definition)));
    }));
  }

  /** The layouts with the best claim to a class: a site's before built-in, a name before a glob. */
  entriesForClass(messageClass: string): CatalogueEntry[] {
    const claims = this.entries().flatMap((entry) =>
      [...entry.classes.production, ...entry.classes.test]
        .filter((pattern) => matchesGlob(pattern, messageClass))
        .map((pattern) => ({
          entry,
          rank: this.depthOf(entry.id) * 2 + Number(/[*?]/.test(pattern)),
        })),
    );
    const best = Math.min(...claims.map(({ rank }) => rank));
    return [...new Set(claims.filter(({ rank }) => rank === best).map(({ entry }) => entry))];
  }

  /** Undefined where no layout serves the class, or several have the same claim to it. */
  idForClass(messageClass: string): string | undefined {
    const [entry, rival] = this.entriesForClass(messageClass);
    return rival ? undefined : entry?.id;
  }

  /** Undefined where the class is unknown, or serves both environments. */
  environmentOf(messageClass: string): 'production' | 'test' | undefined {
    const entries = this.entriesForClass(messageClass);
    const [environment, other] = (['production', 'test'] as const).filter((key) =>
      entries.some(({ classes }) => classes[key].some((glob) => matchesGlob(glob, messageClass))),
    );
    return other ? undefined : environment;
  }

  private ids(): string[] {
    return [...new Set(this.folders.flatMap((folder) => folder.ids()))].sort();
  }

  private depthOf(id: string): number {
    return this.folders.findIndex((folder) => folder.fileOf(id) !== undefined);
  }

  private codes(name: string): readonly string[] | undefined {
    return this.folders.find((folder) => folder.codeListNames().includes(name))?.codes(name);
  }

  /** A layout's file and those that it extends. It may extend the one that it hides. */
  private sources(
    id: string,
    read: (folder: LayoutFolder, file: string) => Definition,
    heirs: readonly string[] = [],
  ): [Source, ...Source[]] {
    for (const folder of this.folders) {
      const file = folder.fileOf(id);
      if (file === undefined || heirs.includes(file)) continue;
      const definition = read(folder, file);
      const base = definition.extends;
      return [{ file, definition }, ...(base ? this.sources(base, read, [...heirs, file]) : [])];
    }
    const message = this.has(id)
      ? `${id} extends itself`
      : `there is no layout ${id}${this.suggest(id)}`;
    const heir = heirs.at(-1);
    throw heir ? schema().locate(heir, [{ path: ['extends'], message }]) : new UsageError(message);
  }

  private suggest(id: string): string {
    const ids = this.ids();
    const namesake = ids.find((known) => known.endsWith(`/${id.toLowerCase()}`));
    return didYouMean(namesake ?? id, ids) || '; `saigd layouts` lists them';
  }
}
