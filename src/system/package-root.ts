import path from 'node:path';

/** The folder that holds package.json, `config/` and `dist/`. */
export const PACKAGE_ROOT: string = path.join(__dirname, '..', '..');
