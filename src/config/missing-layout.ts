import { isIsirLayout, laterIsirClass } from '../layout/derive/award-year.js';
import type { Route } from './route.js';
import type { Site } from './site.js';

/** What to do about a class that has no layout. */
export function whyNoLayout({ catalogue, settings }: Site, messageClass: string): string {
  const problem = `no layout is known for class ${messageClass}`;
  const isir = laterIsirClass(catalogue, messageClass);
  if (!isir) return `${problem}; give its route one`;

  const [dir, ...others] = settings.layoutDirs.map(quoted);
  const lookIn = catalogue.isBuiltIn(isir.like) ? [] : others.map((one) => ` --layout-dir ${one}`);
  const run = `run \`saigd derive-layout sheet.csv --like ${isir.like} --into ${dir ?? 'layouts'}${lookIn.join('')}\``;
  const steps = dir
    ? `, ${run}`
    : ` in the folder of the settings, ${run} there, add \`layoutDirs: [layouts]\` to the settings`;
  return `${problem}, and an earlier year's cannot read it; save ED's spreadsheet "${isir.year} ISIR Record Layout" as sheet.csv${steps}, and run \`saigd reload\``;
}

/** A route that names one year's layout would get every ISIR of a new year rejected. */
export function whyWrongYear(site: Site, route: Route, messageClass: string): string | undefined {
  const { catalogue } = site;
  const { layout } = route;
  if (!layout || !isIsirLayout(layout) || !catalogue.isBuiltIn(layout)) return undefined;
  const own = catalogue.idForClass(messageClass);
  if ((own && catalogue.isBuiltIn(own)) || !laterIsirClass(catalogue, messageClass))
    return undefined;
  const remove = `remove \`layout: ${layout}\` from its route`;
  return own
    ? `class ${messageClass} has the layout ${own}; ${remove}, and run \`saigd reload\``
    : `first ${remove}; ${whyNoLayout(site, messageClass)}`;
}

function quoted(dir: string): string {
  return /^[\w./-]+$/.test(dir) ? dir : `'${dir.replaceAll("'", "'\\''")}'`;
}
