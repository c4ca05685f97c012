import { openCatalogue } from '../library/catalogue.js';
import { findOverlaps } from './overlaps.js';
import { type SiteOptions, findProblems } from './problems.js';
import { readSettings } from './settings.js';
import type { Site } from './site.js';

export function loadSite(file: string, options: SiteOptions = {}): Site {
  const { settings, source } = readSettings(file);
  const site = { settings, catalogue: openCatalogue(settings.layoutDirs), doubts: [] };
  const overlaps = [...findOverlaps(settings)];
  const doubtful = overlaps.filter(({ mayBeMeant }) => mayBeMeant && !options.strict);
  const problems = [
    ...overlaps.filter((overlap) => !doubtful.includes(overlap)),
    ...findProblems(site, options),
  ];
  if (problems.length > 0) throw source.error(problems);
  return { ...site, doubts: doubtful.map((doubt) => source.error([doubt]).message) };
}
