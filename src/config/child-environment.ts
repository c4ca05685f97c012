import type { Settings } from './settings.js';

/** The daemon's environment for a site's own programs: all but its secrets and systemd's own. */
export function childEnvironment(settings: Settings): NodeJS.ProcessEnv {
  const hidden = new Set(['CREDENTIALS_DIRECTORY', 'JOURNAL_STREAM', ...secretVariables(settings)]);
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !hidden.has(name)));
}

/** Every setting whose key ends in `Env` names a variable that holds a secret. */
function secretVariables(settings: object): string[] {
  return Object.entries(settings).flatMap(([key, value]: [string, unknown]) => {
    if (typeof value === 'string') return key.endsWith('Env') ? [value] : [];
    return typeof value === 'object' && value !== null ? secretVariables(value) : [];
  });
}
