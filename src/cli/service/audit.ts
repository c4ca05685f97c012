import type { Command } from 'commander';
import type { Step } from '../../ledger/tables.js';
import { printable } from '../../system/mask.js';
import { example, jsonOption } from '../options.js';
import { type FilterOptions, addDateOptions, filterOf } from './batch-filter.js';
import { type ReportOptions, configOption } from './options.js';
import { localTime } from './print.js';
import { withLedger } from './with-ledger.js';

export function addAudit(program: Command): void {
  const command = program
    .command('audit')
    .description('list who did or read what, and when')
    .addOption(configOption());
  addDateOptions(command)
    .addOption(jsonOption())
    .addHelpText('after', example('saigd audit --since 2026-03-01'))
    .action(audit);
}

async function audit(options: ReportOptions & FilterOptions): Promise<void> {
  const { auditPages } = await import('../../ledger/audit-trail.js');
  const { copyOut } = await import('../streams.js');
  await withLedger(options.config, async ({ ledger, settings: { timeZone } }) => {
    const { since, until } = filterOf(options, timeZone);
    const pages = auditPages(ledger.store, since, until);
    await copyOut(options.json ? asJson(pages) : asLines(pages, timeZone));
  });
}

/** One array, written a page at a time. */
async function* asJson(pages: AsyncIterable<Step[]>): AsyncGenerator<Buffer> {
  const { auditEntryOf } = await import('../../operate/audit.js');
  let before = '[';
  for await (const page of pages) {
    const lines = page.map((step) => `\n  ${JSON.stringify(auditEntryOf(step))}`);
    yield Buffer.from(before + lines.join(','));
    before = ',';
  }
  yield Buffer.from(before === '[' ? '[]\n' : '\n]\n');
}

async function* asLines(pages: AsyncIterable<Step[]>, timeZone: string): AsyncGenerator<Buffer> {
  const { auditEntryOf, describeAuditEntry } = await import('../../operate/audit.js');
  let isEmpty = true;
  for await (const page of pages) {
    const lines = page
      .map(auditEntryOf)
      .map((entry) => printable(`${localTime(entry.at, timeZone)}  ${describeAuditEntry(entry)}`));
    yield Buffer.from(`${lines.join('\n')}\n`);
    isEmpty = false;
  }
  if (isEmpty) yield Buffer.from('no entries\n');
}
