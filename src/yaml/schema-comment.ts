import { pathToFileURL } from 'node:url';
import { packageFile } from '../system/installation.js';

/** The line that tells an editor which JSON Schema to check a file with. It is a URL, since a path could hold spaces. */
export function schemaComment(kind: 'settings' | 'layout'): string {
  return `# yaml-language-server: $schema=${pathToFileURL(packageFile(`schemas/${kind}.json`)).href}`;
}
