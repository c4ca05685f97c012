import type { Catalogue } from '../layout/catalogue.js';
import { openCatalogue } from '../library/catalogue.js';
import { findProblems } from './problems.js';
import { type Settings, readSettings } from './settings.js';

/** A site's settings and layouts, checked against each other. A reload replaces both at once. */
export interface Site {
  readonly settings: Settings;
  readonly catalogue: Catalogue;
}

export interface SiteOptions {
  /** For `check --connect`, which prints the fingerprint of a host that has none pinned. */
  readonly allowUnpinnedHosts?: boolean;
}

export function loadSite(file: string, options: SiteOptions = {}): Site {
  const { settings, source } = readSettings(file);
  const site = { settings, catalogue: openCatalogue(settings.layoutDirs) };
  const problems = [...findProblems(site, options)];
  if (problems.length > 0) throw source.error(problems);
  return site;
}
