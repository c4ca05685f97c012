import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import path from 'node:path';
import { UsageError, describeError } from '../../system/errors.js';
import type * as Schema from './schema.js';
import type { Definition } from './schema.js';

const CODES_FOLDER = 'codes';
const MAX_DEPTH = 8;

/** Loads the YAML parser and the schema on first use, as that takes longer than most decodes. */
export function schema(): typeof Schema {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- See above.
  return require('./schema.js') as typeof Schema;
}

/** The keys that say what a layout is for. */
export type Summary = Pick<
  Definition,
  'extends' | 'title' | 'source' | 'classes' | 'fileNames' | 'parts'
>;

/** What the build writes as `index.json`. An entry is used only while its file has that size. */
export type Index = Record<string, { readonly size: number; readonly summary: Summary }>;

/** The name under which the build keeps a file's parsed content. It is a hash of the file. */
export function parsedName(file: string): string {
  return `${createHash('sha256').update(readFileSync(file)).digest('hex').slice(0, 32)}.json`;
}

/** A folder of layout files, with code lists in its `codes/`. */
export class LayoutFolder {
  private listing: ReadonlyMap<string, string> | undefined;
  private index: Index | undefined;
  private readonly parsed = new Map<string, unknown>();

  /** `parsedDir` holds the JSON that the build made from the files. Only the built-in folder has one. */
  constructor(
    private readonly dir: string,
    private readonly parsedDir?: string,
  ) {}

  /** Each YAML file by its path without the extension. Only these are ever opened. */
  get files(): ReadonlyMap<string, string> {
    try {
      return (this.listing ??= new Map(listYaml(this.dir, [])));
    } catch (error) {
      throw new UsageError(
        `${this.dir}: the layout folder cannot be read: ${describeError(error)}`,
      );
    }
  }

  ids(): string[] {
    return [...this.files.keys()].filter((id) => !isCodeList(id));
  }

  fileOf(id: string): string | undefined {
    return isCodeList(id) ? undefined : this.files.get(id);
  }

  definition(file: string): Definition {
    return this.read(file, () => schema().readDefinition(file));
  }

  summary(file: string): Summary {
    this.index ??= this.prebuilt<Index>(() => 'index.json') ?? {};
    const entry = this.index[path.relative(this.dir, file)];
    return entry && entry.size === statSync(file).size ? entry.summary : this.definition(file);
  }

  codes(name: string): string[] | undefined {
    const file = this.files.get(`${CODES_FOLDER}/${name}`);
    return file === undefined ? undefined : this.read(file, () => schema().readCodes(file));
  }

  codeListNames(): string[] {
    return [...this.files.keys()].filter(isCodeList).map((id) => path.posix.basename(id));
  }

  private read<T>(file: string, parse: () => T): T {
    if (!this.parsed.has(file)) {
      this.parsed.set(file, this.prebuilt<T>(() => parsedName(file)) ?? parse());
    }
    return this.parsed.get(file) as T;
  }

  private prebuilt<T>(name: () => string): T | undefined {
    if (this.parsedDir === undefined) return undefined;
    const file = path.join(this.parsedDir, name());
    return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as T) : undefined;
  }
}

export function isCodeList(id: string): boolean {
  return id.startsWith(`${CODES_FOLDER}/`);
}

function* listYaml(dir: string, parents: readonly string[]): Generator<[string, string]> {
  for (const entry of readdirSync(dir, { withFileTypes: true })) {
    if (entry.name.startsWith('.')) continue;
    const file = path.join(dir, entry.name);
    const kind = entry.isSymbolicLink() ? statSync(file, { throwIfNoEntry: false }) : entry;
    const stem = /^(.+)\.ya?ml$/i.exec(entry.name)?.[1];
    if (kind?.isFile() && stem !== undefined) yield [[...parents, stem].join('/'), file];
    else if (kind?.isDirectory() && parents.length < MAX_DEPTH) {
      yield* listYaml(file, [...parents, entry.name]);
    }
  }
}
