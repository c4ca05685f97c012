import { readFileSync } from 'node:fs';
import path from 'node:path';

const manual = readFileSync(path.join(__dirname, '..', '..', 'docs', 'layouts.md'), 'utf8');

const examples = [...manual.matchAll(/```yaml\n(.*?)```/gs)].map(([, yaml]) => yaml);

/** The layout with which the manual opens. */
export const REFUNDS = examples[0];

/** The manual's example of `changes`, which extends `REFUNDS`. */
export const CHANGED_REFUNDS = examples.find((yaml) => yaml.includes('changes:'));
