import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { ROOT, read } from './repository-files.js';

const pagesIn = (folder: string) =>
  readdirSync(path.join(ROOT, folder))
    .filter((name) => name.endsWith('.md'))
    .map((name) => path.join(folder, name));

const prose = (page: string) => read(page).replace(/```.*?```/gs, '');

/** Each link into the repository, with its file's path from the root. */
function linksOf(page: string) {
  return [...prose(page).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].map(
    ([, file, anchor]) => ({ file: file ? path.join(path.dirname(page), file) : page, anchor }),
  );
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page: string) {
  return [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test('every link of the manual leads to a file, and to its heading', () => {
  const broken = ['.', 'docs', 'docs/formats'].flatMap(pagesIn).flatMap((page) =>
    linksOf(page)
      .filter(
        ({ file, anchor }) =>
          !existsSync(path.join(ROOT, file)) || (anchor && !anchorsOf(file).includes(anchor)),
      )
      .map((link) => ({ page, ...link })),
  );
  expect(broken).toEqual([]);
});

test('the README links to every page of docs/', () => {
  const linked = linksOf('README.md').map(({ file }) => file);
  expect(pagesIn('docs').filter((page) => !linked.includes(page))).toEqual([]);
});
