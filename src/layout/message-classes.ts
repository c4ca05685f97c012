import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { matchesGlob } from '../system/glob.js';
import { awardYearOf } from '../system/name-template.js';
import { PACKAGE_ROOT } from '../system/package-root.js';
import { Catalogue } from './catalogue.js';

const CLASSES_FILE = path.join(PACKAGE_ROOT, 'config', 'message-classes.yaml');
/** In a class's name, stands for the last two digits of the award year. */
const ANY_YEAR = 'yy';

export interface KnownClass {
  /** With `yy` where it stands for every award year that has no entry of its own. */
  readonly class: string;
  readonly carries: string;
  readonly layout: string | null;
}

let descriptions: ReadonlyMap<string, string> | undefined;
let builtIn: Catalogue | undefined;

function listed(): ReadonlyMap<string, string> {
  return (descriptions ??= new Map(
    Object.entries(parse(readFileSync(CLASSES_FILE, 'utf8')) as Record<string, string>),
  ));
}

/** What a class carries: `ISIR corrections, 2026-27` for CORR27IN. A catalogue adds a site's own classes. */
export function describeClass(
  messageClass: string,
  catalogue: Catalogue = (builtIn ??= new Catalogue([], () => undefined)),
): string | undefined {
  const name = messageClass.toUpperCase();
  const year = awardYearOf(name)?.slice(2);
  const yearly = year && listed().get(name.replace(year, ANY_YEAR));
  if (yearly) return `${yearly}, ${1999 + Number(year)}-${year}`;
  return listed().get(name) ?? catalogue.entriesForClass(name)[0]?.title;
}

/** The listed classes and those of the layouts, in order. A glob that gives a year is answered for that year. */
export function knownClasses(catalogue: Catalogue, glob = '*'): KnownClass[] {
  const ofLayouts = catalogue
    .entries()
    .flatMap(({ classes }) => [...classes.production, ...classes.test])
    .filter((name) => !listed().has(name.replace('??', ANY_YEAR)));
  const year = /\d\d/.exec(glob)?.[0];
  const names = [...listed().keys(), ...ofLayouts].flatMap((name) => {
    if (matchesGlob(glob, name)) return [name];
    const inYear = year && name.replace(ANY_YEAR, year);
    return inYear && matchesGlob(glob, inYear) ? [inYear] : [];
  });
  return [...new Set(names)].sort().map((name) => ({
    class: name,
    carries: listed().get(name) ?? describeClass(name, catalogue) ?? '',
    layout: catalogue.idForClass(name) ?? null,
  }));
}
