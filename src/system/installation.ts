import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { PACKAGE_ROOT } from './package-root.js';

// scripts/install.sh gives each version a folder in RELEASES, and links CURRENT to the latest.
const RELEASES = '/opt/saigd/releases';
const CURRENT = '/opt/saigd/current';

/** The installer's `--root`, which is empty for the system's own copy. Undefined for any other copy. */
function installedUnder(): string | undefined {
  const parent = path.dirname(PACKAGE_ROOT);
  if (existsSync(RELEASES) && realpathSync(RELEASES) === parent) return '';
  return parent.endsWith(RELEASES) ? parent.slice(0, -RELEASES.length) : undefined;
}

/** One of the service's usual places, such as /etc/saigd. A copy under a prefix has its own. */
export function servicePath(usual: string): string {
  return (installedUnder() ?? '') + usual;
}

/** A file of the package, by a path that an upgrade keeps. */
export function packageFile(name: string): string {
  return path.join(installedUnder() === undefined ? PACKAGE_ROOT : servicePath(CURRENT), name);
}
