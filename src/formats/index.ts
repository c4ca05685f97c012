import type { Format } from '../layout/format.js';

/**
 * The module that a layout's `format` key names: `<name>.ts` or `<name>/index.ts` in this folder,
 * with an export named `format`. It is loaded only when a layout needs it.
 */
export function resolveFormat(name: string): Format | undefined {
  if (!/^[a-z0-9-]+(\/[a-z0-9-]+)*$/.test(name)) return undefined;
  let file: string;
  try {
    file = require.resolve(`./${name}`);
  } catch {
    return undefined;
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- Layouts load synchronously.
  return (require(file) as { format?: Format }).format;
}
