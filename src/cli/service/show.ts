import type { Command } from 'commander';
import { describeFinding } from '../../layout/findings.js';
import type { Story } from '../../operate/views.js';
import { printable } from '../../system/mask.js';
import { example, jsonOption, wholeNumber } from '../options.js';
import { type Cell, printJson } from '../print.js';
import { type ReportOptions, configOption } from './options.js';
import { localTime } from './print.js';
import { withLedger } from './with-ledger.js';

export function addShow(program: Command): void {
  program
    .command('show')
    .description("tell a batch's whole story, with its findings and hashes")
    .argument('<batch>', 'its ledger number', wholeNumber(1))
    .addOption(configOption())
    .addOption(jsonOption())
    .addHelpText('after', example('saigd show 41 -c saigd.yaml'))
    .action(async (id: number, { config, json }: ReportOptions) => {
      const { storyOf } = await import('../../operate/views.js');
      await withLedger(config, async ({ ledger, archive, settings }) => {
        const story = await storyOf(ledger, archive, id);
        if (json) return printJson(story);
        for (const [label, value] of linesOf(story, settings.timeZone)) {
          if (value !== null && value !== '') console.log(printable(`${label.padEnd(9)} ${value}`));
        }
      });
    });
}

function* linesOf(story: Story, timeZone: string): Generator<[string, Cell]> {
  const { direction, errors, warnings, findings } = story;
  yield [
    'Batch',
    `${story.batch}, ${direction === 'in' ? 'received in' : 'outbound from'} ${story.mailbox}`,
  ];
  yield ['State', [story.state, story.reason].filter(Boolean).join(': ')];
  yield ['Next try', localTime(story.nextTry, timeZone)];
  yield [direction === 'in' ? 'Envelope' : 'To', story.peer];
  yield ['Class', story.class];
  yield ['Batch id', story.batchId];
  yield ['Layout', story.layout];
  yield ['File ID', story.fileId];
  yield ['Answers', story.receiptFor && `batch ${story.receiptFor} with ${story.receiptStatus}`];
  yield [
    'Records',
    story.records && `${story.records}${story.skipped ? `, and ${story.skipped} left out` : ''}`,
  ];
  yield ['Payload', story.sha256 && `${story.bytes} bytes, SHA-256 ${story.sha256}`];
  for (const { name, origin, bytes, sha256, archive } of story.files) {
    yield ['File', `${name} from ${origin}, ${bytes} bytes, SHA-256 ${sha256}`];
    yield ['Archive', archive ?? 'removed by retention'];
  }
  for (const { type, place, state, reason, stderr } of story.deliveries) {
    yield [
      'Delivery',
      `${type}${place ? ` ${place}` : ''}: ${state}${reason ? `; ${reason}` : ''}`,
    ];
    yield ['Stderr', stderr ?? null];
  }
  for (const { type, target } of story.outputs) yield ['Output', `${type} ${target}`];
  for (const { batch, receiptStatus, peer, state } of story.receipts)
    yield ['Receipt', `${receiptStatus} to ${peer} is batch ${batch}, ${state}`];
  for (const { at, step, detail, by } of story.steps) {
    yield [
      'Step',
      `${localTime(at, timeZone)} ${step}${by ? ` by ${by}` : ''}${detail ? `: ${detail}` : ''}`,
    ];
  }
  for (const finding of findings)
    yield [finding.severity === 'error' ? 'Error' : 'Warning', describeFinding(finding)];
  const unkept = (errors ?? 0) + (warnings ?? 0) - findings.length;
  if (unkept > 0) yield ['', `and ${unkept} more findings`];
}
