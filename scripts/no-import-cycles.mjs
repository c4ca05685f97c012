// An ESLint rule against circles of imports. Unlike the published ones, it counts imports of types.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import typescript from 'typescript';

function importsOf(file, text = readFileSync(file, 'utf8')) {
  return typescript
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({
      target: path.resolve(path.dirname(file), fileName.replace(/\.js$/, '.ts')),
      pos,
    }))
    .filter(({ target }) => existsSync(target));
}

/** The chain of imports that leads from one file to another, if there is one. */
function chain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { target } of importsOf(from)) {
    const rest = chain(target, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export const noImportCycles = {
  create: ({ filename, sourceCode, report }) => ({
    Program() {
      const seen = new Set();
      for (const { target, pos } of importsOf(filename, sourceCode.text)) {
        const names = chain(target, filename, seen)?.map((file) => path.basename(file));
        const message = `This import leads back here: ${names?.join(' > ')}.`;
        if (names) report({ loc: sourceCode.getLocFromIndex(pos), message });
      }
    },
  }),
};
