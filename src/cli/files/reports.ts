import { describeInBatch } from '../../envelope/read-batches.js';
import { type BatchReport, describeBatchFinding } from '../../library/decode-file.js';

/** A line for each finding that was kept, and one for the rest. */
export function findingLines(report: BatchReport): string {
  const lines = report.findings.map((finding) => {
    const prefix = finding.severity === 'warning' ? 'warning: ' : '';
    return `${prefix}${describeBatchFinding(report, finding)}\n`;
  });
  const unlisted = report.errors + report.warnings - lines.length;
  if (unlisted > 0) lines.push(`${describeInBatch(report, count(unlisted, 'more finding'))}\n`);
  return lines.join('');
}

/** `NSLCDROP batch 1: accepted as nslds/cohort-default-rate, 5 records, 1 warning` */
export function summaryLine(report: BatchReport): string {
  const { outcome, layout, records, skipped, errors, warnings } = report;
  const parts = [
    outcome === 'accepted'
      ? `accepted as ${layout}`
      : outcome === 'unknown'
        ? 'not checked'
        : outcome,
    report.ok && records > 0 && count(records, 'record'),
    report.ok && skipped > 0 && `${skipped} skipped`,
    outcome !== 'unknown' && errors > 0 && count(errors, 'error'),
    warnings > 0 && count(warnings, 'warning'),
  ];
  return `${describeInBatch(report, parts.filter(Boolean).join(', '))}\n`;
}

/** A file that lacks nothing but `--layout` is a matter of usage. */
export function exitCodeFor(outcomes: readonly BatchReport['outcome'][]): number {
  if (outcomes.every((outcome) => outcome === 'accepted')) return 0;
  return outcomes.every((outcome) => outcome === 'unknown') ? 2 : 1;
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? '' : 's'}`;
}
