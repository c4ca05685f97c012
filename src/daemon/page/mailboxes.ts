import { unsaidFix } from '../../operate/fixes.js';
import type { Attention, MailboxStatus } from '../../operate/status.js';
import { counted } from '../../system/plural.js';
import type { PollingStatus } from '../polling-status.js';
import type { Clock } from './clock.js';
import { type Content, type Markup, markup } from './html.js';
import { type Label, badge, capitalised, foldedList, withCommands } from './parts.js';

const MAILBOXES_SHOWN = 12;
export const ATTENTION_SHOWN = 8;
const ATTENTION_LISTED = 100;

const STATES: Record<MailboxStatus['state'], Label> = {
  ok: ['Working', 'good'],
  new: ['Not polled yet', 'quiet'],
  failing: ['Polls are failing', 'bad'],
  'login-refused': ['Log-in refused', 'bad'],
  paused: ['Paused', 'doubt'],
  disabled: ['Turned off', 'quiet'],
  removed: ['No longer in the settings', 'doubt'],
};

export function mailboxSection(statuses: readonly PollingStatus[], clock: Clock): Markup {
  const isCalm = ({ state, needsAttention }: PollingStatus): number =>
    Number(!needsAttention && state !== 'paused');
  const cards = statuses.toSorted((a, b) => isCalm(a) - isCalm(b)).map((each) => card(each, clock));
  return markup`<section><h2>Mailboxes</h2>${foldedList('mailboxes', cards, MAILBOXES_SHOWN)}</section>`;
}

function card(status: PollingStatus, clock: Clock): Markup {
  const { mailbox, state, lastGoodPoll, nextPoll, waiting, pending, unacknowledged } = status;
  const own = status.attention.filter((each) => each.mailbox === mailbox);
  const batches = (count: number): Content => count > 0 && counted(count, 'batch', 'batches');
  const facts: [string, Content][] = [
    ['Last good poll', lastGoodPoll ? clock.brief(lastGoodPoll) : 'never'],
    ['Next poll', nextPoll && clock.brief(nextPoll)],
    ['Left in the mailbox', waiting > 0 && waiting],
    ['On their way', batches(pending)],
    ['Waiting for an earlier file to be taken', batches(status.waitingForName.length)],
    ['Sent, and not yet answered', batches(unacknowledged)],
  ];
  const label: Label =
    own.length > 0 && (state === 'ok' || state === 'new')
      ? ['Needs attention', 'bad']
      : STATES[state];
  return markup`<li class="card"><h3>${mailbox}</h3>${badge(label)}<dl>${facts.map(
    ([name, value]) => value && markup`<dt>${name}</dt><dd>${value}</dd>`,
  )}</dl>${state === 'paused' && markup`<p><code>saigd resume ${mailbox}</code> starts it again.</p>`}</li>\n`;
}

/** What concerns the whole site is in every mailbox's list, and here only once. */
export function attentionIn(statuses: readonly MailboxStatus[]): Attention[] {
  return statuses.flatMap(({ attention }, place) =>
    attention.filter(({ mailbox }) => mailbox !== null || place === 0),
  );
}

export function attentionSection(attention: readonly Attention[]): Content {
  if (attention.length === 0) return false;
  const items = attention.slice(0, ATTENTION_LISTED).map((each, place) => {
    const { mailbox, batch, message } = each;
    const fix = unsaidFix(each);
    const hasStory = batch !== null && place < ATTENTION_SHOWN;
    return markup`<li><span class="where">${mailbox ?? 'Notifications'}</span><div>
<p>${withCommands(capitalised(message))}.${hasStory && markup` <a href="#batch-${batch}">See batch ${batch}</a>`}</p>
${fix && markup`<p class="fix">${withCommands(fix)}</p>`}</div></li>\n`;
  });
  const unlisted = attention.length - items.length;
  return markup`<section><h2>Needs attention</h2>${foldedList('card attention', items, ATTENTION_SHOWN)}
${unlisted > 0 && markup`<p class="fix"><code>saigd status</code> lists these and ${counted(unlisted, 'other')}.</p>`}</section>`;
}
