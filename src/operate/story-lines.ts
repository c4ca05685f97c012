import { describeFinding } from '../layout/findings.js';
import type { Story } from './views.js';

export type StoryLine = readonly [label: string, text: string];

/** A batch's story as `saigd show` and the status page tell it. */
export function storyLines(story: Story, timeOf: (iso: string) => string): StoryLine[] {
  return [...linesOf(story, (iso) => iso && timeOf(iso))].flatMap(([label, value]) =>
    value === null || value === '' ? [] : [[label, String(value)] as const],
  );
}

function* linesOf(
  story: Story,
  timeOf: (iso: string | null) => string | null,
): Generator<[string, string | number | null]> {
  const { direction, errors, warnings, findings } = story;
  yield [
    'Batch',
    `${story.batch}, ${direction === 'in' ? 'received in' : 'outbound from'} ${story.mailbox}`,
  ];
  yield ['State', [story.state, story.reason].filter(Boolean).join(': ')];
  yield ['Next try', timeOf(story.nextTry)];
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
    yield ['Step', `${timeOf(at)} ${step}${by ? ` by ${by}` : ''}${detail ? `: ${detail}` : ''}`];
  }
  for (const finding of findings)
    yield [finding.severity === 'error' ? 'Error' : 'Warning', describeFinding(finding)];
  const unkept = (errors ?? 0) + (warnings ?? 0) - findings.length;
  if (unkept > 0) yield ['', `and ${unkept} more findings`];
}
