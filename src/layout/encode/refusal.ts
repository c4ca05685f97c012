import { InputError } from '../../system/errors.js';
import { type Finding, describeFinding } from '../findings.js';

const FINDINGS_IN_MESSAGE = 10;

/** The input was refused, and nothing was written. Each finding's `line` is the input's. */
export class EncodeError extends InputError {
  override readonly name: string = 'EncodeError';

  constructor(readonly findings: readonly Finding[]) {
    const lines = findings.slice(0, FINDINGS_IN_MESSAGE).map(describeFinding);
    if (findings.length > lines.length) lines.push(`and ${findings.length - lines.length} more`);
    super(lines.join('\n'));
  }
}
