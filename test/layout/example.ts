import { readFileSync } from 'node:fs';
import path from 'node:path';

const manual = readFileSync(path.join(__dirname, '..', '..', 'docs', 'layouts.md'), 'utf8');

/** The layout with which the manual opens. */
export const REFUNDS = /```yaml\n(.*?)```/s.exec(manual)[1];
