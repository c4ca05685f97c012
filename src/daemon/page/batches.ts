import { describeClass } from '../../layout/message-classes.js';
import type { Direction, State } from '../../ledger/states.js';
import { storyLines } from '../../operate/story-lines.js';
import type { Story } from '../../operate/views.js';
import type { Context } from '../../step/context.js';
import { counted } from '../../system/plural.js';
import type { Clock } from './clock.js';
import { type Markup, markup } from './html.js';
import { type Label, badge, capitalised, foldedList, withCommands } from './parts.js';

const BATCHES_SHOWN = 6;

const STATES: Record<State, Label> = {
  received: ['Being checked', 'busy'],
  delivering: ['Being delivered', 'busy'],
  delivered: ['Delivered', 'good'],
  rejected: ['Rejected', 'bad'],
  held: ['Held', 'doubt'],
  duplicate: ['Duplicate', 'quiet'],
  quarantined: ['Set aside', 'bad'],
  cancelled: ['Cancelled', 'quiet'],
  queued: ['Waiting to go', 'busy'],
  sending: ['Being sent', 'busy'],
  sent: ['Sent', 'good'],
  acknowledged: ['Accepted', 'good'],
  refused: ['Refused', 'bad'],
  uncertain: ['May have been sent', 'doubt'],
};

const WAYS: readonly (readonly [Direction, heading: string, none: string])[] = [
  ['in', 'Recently received', 'Nothing has come yet.'],
  ['out', 'Recently sent', 'Nothing has been sent yet.'],
];

export function batchSections(stories: readonly Story[], context: Context, clock: Clock): Markup {
  const sections = WAYS.map(([way, heading, none]) => {
    const items = stories
      .filter(({ direction }) => direction === way)
      .map((story) => itemOf(story, context, clock));
    const list = foldedList('card batches', items, BATCHES_SHOWN);
    return markup`<section><h2>${heading}</h2>${items.length > 0 ? list : markup`<p class="card empty">${none}</p>`}</section>`;
  });
  return markup`<div class="ways">${sections}</div>`;
}

function itemOf(story: Story, { catalogue }: Context, clock: Clock): Markup {
  const { batch, mailbox, records, created } = story;
  const carries = story.class && describeClass(story.class, catalogue);
  const title = story.receiptFor !== null ? `receipt for batch ${story.receiptFor}` : carries;
  const facts = [
    `Batch ${batch}`,
    title && story.class,
    mailbox,
    records !== null && counted(records, 'record'),
    created && clock.brief(created),
  ];
  const lines = storyLines(story, (iso) => clock.exact(iso)).map(
    ([label, text]) => markup`<dt>${label}</dt><dd>${withCommands(text)}</dd>`,
  );
  return markup`<li><details><summary><span class="what">${capitalised(title ?? story.class ?? 'unknown class')}
<small>${facts.filter(Boolean).join(' · ')}</small></span>${badge(labelOf(story))}</summary>
<dl id="batch-${batch}">${lines}</dl></details></li>\n`;
}

function labelOf({ state, nextTry, steps, skipped }: Story): Label {
  if (nextTry && STATES[state][1] === 'busy') return ['Failing', 'bad'];
  const isPartial =
    (state === 'delivered' && skipped) ||
    (state === 'acknowledged' && steps.some(({ step }) => step === 'response.rejections'));
  return isPartial ? [`${STATES[state][0]} in part`, 'doubt'] : STATES[state];
}
