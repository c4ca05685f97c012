import { readFileSync } from 'node:fs';
import path from 'node:path';

export const ROOT = path.join(__dirname, '..', '..');

/** A file's text, by its path from the repository's root. */
export function read(file: string) {
  return readFileSync(path.resolve(ROOT, file), 'utf8');
}

/** The fenced examples of one language in a page. */
export function examples(page: string, language: string) {
  return [...page.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, 'gs'))].map(
    ([, text]) => text,
  );
}

/** The words in backquotes in the first column of a page's tables. */
export function rowNames(page: string) {
  return [...page.matchAll(/^\| (`.*?) \|/gm)].flatMap(([, cell]) =>
    [...cell.matchAll(/`(.*?)`/g)].map(([, name]) => name),
  );
}
