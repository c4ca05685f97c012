import type { Report } from '../layout/decoding.js';
import { type Finding, describeFinding } from '../layout/findings.js';
import { maskIdentifiers } from '../system/mask.js';
import type { Batch, BatchChanges } from './tables.js';

export type Verdict = Pick<Report, 'errors' | 'warnings' | 'findings'>;

/** A report as the ledger keeps it. A finding can quote a file's name, or a shifted trailer's total. */
export function reportColumns(
  report: Verdict & Partial<Report>,
): Pick<BatchChanges, 'records' | 'skipped' | 'errors' | 'warnings' | 'findings' | 'fileId'> {
  const { records, skipped, errors, warnings, findings, fileId } = report;
  const masked = findings.map((each) => ({ ...each, message: maskIdentifiers(each.message) }));
  return {
    records: records ?? null,
    skipped: skipped ?? null,
    errors,
    warnings,
    findings: findings.length > 0 ? JSON.stringify(masked) : null,
    fileId: fileId ?? null,
  };
}

export function findingsOf(batch: Batch): Finding[] {
  return JSON.parse(batch.findings ?? '[]') as Finding[];
}

/** A verdict of one error. */
export function refusal(message: string): Verdict {
  const finding: Finding = { severity: 'error', message };
  return { errors: 1, warnings: 0, findings: [finding] };
}

/** The first of the gravest findings, and how many more there are. */
export function summarise({ errors, warnings, findings }: Verdict): string {
  const first = findings.find(({ severity }) => severity === 'error') ?? findings[0];
  const more = errors + warnings - 1;
  return `${first ? describeFinding(first) : 'no findings'}${more > 0 ? ` (and ${more} more)` : ''}`;
}
