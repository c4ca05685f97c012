import { rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { childEnvironment } from '../config/child-environment.js';
import type { Routing } from '../config/routing.js';
import { commandOutput, runCommand } from '../delivery/command/command-delivery.js';
import type { CommandSettings } from '../delivery/command/settings.js';
import { type DeliveryOutput, outputsOf } from '../delivery/delivery.js';
import { publish } from '../delivery/files/hidden-files.js';
import { describeBatch, generationNameOf, nameOf } from '../ledger/describe.js';
import type { Batch } from '../ledger/tables.js';
import type { Context } from '../step/context.js';
import { PRIVATE_FILE, makeFolder } from '../system/durable.js';
import { batchWorkDir, fileOf, readRaw } from './payload.js';
import { concludeWithReceipt } from './receipt.js';

/** Makes a batch's outputs appear, runs its commands, and only then records it as delivered. */
export async function finish(context: Context, batch: Batch, routing: Routing): Promise<void> {
  const outputs = outputsOf(batch);
  await publish(outputs);

  // Without its route, nothing says which commands and receipt the batch is still owed.
  if (routing.kind === 'held') throw new Error(`it cannot be finished: ${routing.reason}`);
  const commands = routing.route.deliver
    .filter((delivery) => delivery.type === 'command')
    .filter((command) => !outputs.some(({ target }) => target === commandOutput(command).target));
  if (commands.length > 0) await runCommands(context, batch, commands, outputs);

  const files = outputs.filter(({ temporary }) => temporary).map(({ target }) => target);
  const done = outputs.map(({ type, target }) => ({ type, target }));
  await concludeWithReceipt(context, batch, routing, 'delivered', {
    outputs: JSON.stringify(done),
  });
  const { records, layout, payloadBytes: bytes } = batch;
  const size =
    records === null
      ? `${bytes.toLocaleString('en-US')} bytes`
      : `${records.toLocaleString('en-US')} records`;
  context.log.event('batch.delivered', `${describeBatch(batch)} is delivered: ${size}`, {
    layout,
    records,
    bytes,
    outputs: files,
  });
}

/** Records each success in `outputs` and the ledger, so that one that fails repeats no other. */
async function runCommands(
  context: Context,
  batch: Batch,
  commands: readonly CommandSettings[],
  outputs: DeliveryOutput[],
): Promise<void> {
  const folder = batchWorkDir(context, batch);
  const record = (): Promise<Batch> =>
    context.ledger.batches.update(batch, { outputs: JSON.stringify(outputs) });
  const file = path.join(folder, `${nameOf(batch)}.dat`);
  const layout = batch.layout === null ? undefined : context.catalogue.get(batch.layout);
  const env = { ...childEnvironment(context.settings), ...factsOf(batch), SAIGD_FILE: file };
  await makeFolder(folder);
  try {
    for (const command of commands) {
      // Written anew each time, because a command may move or change its file.
      await writeFile(file, readRaw(context, batch, await fileOf(context, batch), layout), {
        mode: PRIVATE_FILE,
      });
      await record(); // Throws where another host has taken the batch over meanwhile.
      await runCommand(command, { file, env, signal: context.signal });
      outputs.push(commandOutput(command));
      await record();
    }
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function factsOf(batch: Batch): Record<string, string> {
  return {
    SAIGD_DELIVERY_ID: generationNameOf(batch),
    SAIGD_BATCH: String(batch.id),
    SAIGD_MAILBOX: batch.mailbox,
    SAIGD_CLASS: batch.messageClass ?? '',
    SAIGD_BATCH_ID: batch.batchId,
    SAIGD_LAYOUT: batch.layout ?? '',
    SAIGD_RECORDS: String(batch.records ?? ''),
    SAIGD_SHA256: batch.sha256 ?? '',
  };
}
