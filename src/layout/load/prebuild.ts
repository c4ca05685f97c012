import {
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { UsageError } from '../../system/errors.js';
import { type Index, LayoutFolder, isCodeList, parsedName, schema } from './folder.js';
import type { Definition } from './schema.js';

/**
 * Parses a folder's files into JSON, with an index of their classes, so that start-up needs no YAML
 * parser and opens only the layouts in use. A faulty file is left out, to be reported when used.
 */
export function prebuild(dir: string, parsedDir: string): void {
  mkdirSync(parsedDir, { recursive: true });
  const schemaChanged = statSync(require.resolve('./schema.js')).mtimeMs;
  const stale = new Set(readdirSync(parsedDir).filter((name) => name.endsWith('.json')));
  const save = (name: string, content: unknown): void => {
    const temporary = path.join(parsedDir, `${name}.${process.pid}`);
    writeFileSync(temporary, JSON.stringify(content));
    renameSync(temporary, path.join(parsedDir, name));
  };

  const index: Index = {};
  for (const [id, file] of new LayoutFolder(dir).files) {
    const name = parsedName(file);
    const parsed = path.join(parsedDir, name);
    try {
      if (!existsSync(parsed) || statSync(parsed).mtimeMs < schemaChanged) {
        save(name, isCodeList(id) ? schema().readCodes(file) : schema().readDefinition(file));
      }
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      process.stderr.write(`${error.message}\n`);
      continue;
    }
    stale.delete(name);
    if (isCodeList(id)) continue;
    const definition = JSON.parse(readFileSync(parsed, 'utf8')) as Definition;
    const { title, source, classes, fileNames, parts } = definition;
    const summary = { extends: definition.extends, title, source, classes, fileNames, parts };
    index[path.relative(dir, file)] = { size: statSync(file).size, summary };
  }
  save('index.json', index);
  stale.delete('index.json');
  for (const name of stale) rmSync(path.join(parsedDir, name), { force: true });
}
