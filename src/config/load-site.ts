import { openCatalogue } from '../library/catalogue.js';
import { type SiteOptions, findProblems } from './problems.js';
import { readSettings } from './settings.js';
import type { Site } from './site.js';

export function loadSite(file: string, options: SiteOptions = {}): Site {
  const { settings, source } = readSettings(file);
  const site = { settings, catalogue: openCatalogue(settings.layoutDirs) };
  const problems = [...findProblems(site, options)];
  if (problems.length > 0) throw source.error(problems);
  return site;
}
