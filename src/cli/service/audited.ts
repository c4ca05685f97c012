import type { Command } from 'commander';
import { actor } from '../../system/actor.js';
import { UsageError, describeError } from '../../system/errors.js';
import type { ConfigOption } from './options.js';

/** They show no record's contents, and change nothing in the ledger or the archive. */
const NOT_RECORDED = ['check', 'status', 'history', 'show', 'verify', 'audit'];

/** Each writes its own entry, in the transaction that makes its change. */
const RECORD_THEMSELVES = [
  ...['run', 'reload', 'send', 'password', 'restore', 'migrate-ledger'],
  ...['poll', 'pause', 'resume', 'replay', 'resend', 'confirm', 'cancel', 'dismiss'],
];

/** Only these arguments and flags are recorded with their values. Any other may be personal. */
const SAFE_VALUES = ['batch', 'dir', 'mailbox', 'class', 'direction', 'since', 'until'];

/**
 * Every other command that reads the settings, a new one included, is entered in the audit trail
 * before it runs, and does not run if that fails.
 */
export function auditCommands(program: Command): void {
  program.hook('preAction', async (_program, command) => {
    const { config } = command.opts<Partial<ConfigOption>>();
    const name = command.name();
    if (config === undefined || [...NOT_RECORDED, ...RECORD_THEMSELVES].includes(name)) return;
    await record(command, config).catch((error: unknown) => {
      if (error instanceof UsageError) throw error;
      throw new UsageError(
        `${name} is refused, because it cannot be entered in the audit trail: ${describeError(error)}`,
      );
    });
  });
}

async function record(command: Command, config: string): Promise<void> {
  const { readBasicSettings } = await import('../../config/basic-settings.js');
  const { openLedger } = await import('../../ledger/open.js');
  const { ALL_MAILBOXES, addStep } = await import('../../ledger/steps.js');

  const ledger = await openLedger(readBasicSettings(config).settings, { create: false });
  try {
    const { batch: id, ...others } = safeArgumentsOf(command);
    const batch = typeof id === 'number' ? await ledger.batches.get(id) : undefined;
    const words = [batch ? undefined : id, ...Object.values(others), ...flagsOf(command)];
    await addStep(ledger.store, {
      mailbox: batch?.mailbox ?? ALL_MAILBOXES,
      batch: batch?.id,
      step: command.name(),
      detail: words.filter(Boolean).join(' ') || null,
      actor: actor(),
    });
  } finally {
    await ledger.close();
  }
}

function safeArgumentsOf(command: Command): Record<string, string | number | undefined> {
  const values = command.processedArgs as (string | number | undefined)[];
  return Object.fromEntries(
    command.registeredArguments
      .map((argument, index) => [argument.name(), values[index]] as const)
      .filter(([name]) => SAFE_VALUES.includes(name)),
  );
}

function flagsOf(command: Command): string[] {
  return command.options.flatMap((option) => {
    const key = option.attributeName();
    if (key === 'config' || command.getOptionValueSource(key) !== 'cli') return [];
    const value = SAFE_VALUES.includes(key) ? ` ${String(command.getOptionValue(key))}` : '';
    return `--${option.name()}${value}`;
  });
}
