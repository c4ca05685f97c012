import { readFileSync, statSync } from 'node:fs';
import {
  type Document,
  LineCounter,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  parseDocument,
  visit,
} from 'yaml';
import type { z } from 'zod';
import { UsageError, describeError } from '../system/errors.js';
import { explainIssues } from './issues.js';
import type { Path, Problem } from './problem.js';
import { explainSyntaxError, textOf } from './text.js';

const MAX_YAML_BYTES = 4 * 1024 * 1024;
const MAX_YAML_ALIASES = 1000;
const PROBLEMS_SHOWN = 20;

/**
 * A YAML file whose mistakes are reported with file and line.
 *
 * Every scalar is read as the text that was typed. YAML's own guesses would turn the id
 * `0681924019` into a number and the mode `0640` into 640, so the schema does the typing.
 */
export class YamlFile {
  private constructor(
    readonly file: string,
    private readonly document: Document,
    private readonly lines: LineCounter,
  ) {}

  /** With `only`, all other top-level keys are ignored, whatever is wrong with them. */
  static read(file: string, only?: readonly string[]): YamlFile {
    let bytes: Buffer | undefined;
    try {
      if (statSync(file).size <= MAX_YAML_BYTES) bytes = readFileSync(file);
    } catch (error) {
      throw new UsageError(`${file}: cannot be read: ${describeError(error)}`);
    }
    if (!bytes) throw new UsageError(`${file}: larger than the limit of ${MAX_YAML_BYTES} bytes`);
    if (!only) return YamlFile.parse(file, bytes);
    const blocks = textOf(bytes).split(/^(?=[^\s#])/m);
    const wanted = blocks.filter((block) => only.some((key) => block.startsWith(`${key}:`)));
    return YamlFile.parse(file, Buffer.from(wanted.join('')));
  }

  static parse(file: string, bytes: Buffer): YamlFile {
    const lines = new LineCounter();
    const document = parseDocument(textOf(bytes), {
      schema: 'failsafe',
      merge: true,
      lineCounter: lines,
      logLevel: 'error',
      prettyErrors: false, // They would quote the line, which may hold a misplaced secret.
    });
    const [error] = document.errors;
    if (error) {
      throw new UsageError(
        `${file}:${lines.linePos(error.pos[0]).line}: ${explainSyntaxError(error)}`,
      );
    }
    const stray = strayAlias(document);
    if (stray !== undefined) {
      const fix = 'quote a value that starts with *, or put its anchor first';
      throw new UsageError(`${file}:${lines.linePos(stray).line}: an alias with no anchor; ${fix}`);
    }
    return new YamlFile(file, document, lines);
  }

  /** The file's content as the schema types it. */
  check<Schema extends z.ZodType>(schema: Schema): z.output<Schema> {
    // A file is checked once, which takes less time than zod would take to compile the schema.
    const result = schema.safeParse(this.content(), { reportInput: true, jitless: true });
    if (result.success) return result.data;
    throw this.error(explainIssues(result.error.issues, schema));
  }

  /** An error that lists each problem as `file:line: key: message`. */
  error(problems: readonly Problem[]): UsageError {
    const shown = problems.slice(0, PROBLEMS_SHOWN).map(({ path, message }) => {
      const key = path.findLast((step) => typeof step === 'string');
      return `${this.file}:${this.lineOf(path)}: ${key === undefined ? '' : `${key}: `}${message}`;
    });
    if (problems.length > shown.length) shown.push(`and ${problems.length - shown.length} more`);
    return new UsageError(shown.join('\n'));
  }

  private content(): unknown {
    try {
      const reviver = (_key: unknown, value: unknown): unknown => value ?? '';
      const content: unknown = this.document.toJS({ maxAliasCount: MAX_YAML_ALIASES, reviver });
      return content === '' ? {} : content;
    } catch (error) {
      const message = describeError(error);
      const cause = /alias count/i.test(message)
        ? `its aliases expand past the limit of ${MAX_YAML_ALIASES}`
        : /call stack/i.test(message)
          ? 'it nests too deeply, or an alias is inside its own anchor'
          : message;
      throw new UsageError(`${this.file}: ${cause}`);
    }
  }

  /** The line of the deepest step of `path` that the file has. */
  private lineOf(path: Path): number {
    let node: unknown = this.document.contents;
    let offset = 0;
    for (const step of path) {
      if (isAlias(node)) node = node.resolve(this.document);
      let marker: unknown;
      if (isSeq(node)) {
        marker = node = node.items[Number(step)];
      } else if (isMap(node)) {
        const pair = node.items.find(({ key }) => isScalar(key) && key.value === step);
        [marker, node] = [pair?.key, pair?.value];
      }
      if (!isNode(marker) || !marker.range) break;
      offset = marker.range[0];
    }
    return this.lines.linePos(offset).line;
  }
}

/** The offset of the first alias without an anchor. The parser's own error would quote it. */
function strayAlias(document: Document): number | undefined {
  const anchors = new Set<string | undefined>();
  let offset: number | undefined;
  visit(document, {
    Value: (_key, node) => void anchors.add(node.anchor),
    Alias: (_key, alias) =>
      void (offset ??= anchors.has(alias.source) ? undefined : alias.range?.[0]),
  });
  return offset;
}
