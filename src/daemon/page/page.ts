import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { withoutArguments } from '../../ledger/describe.js';
import type { Entry } from '../../log/log.js';
import type { Attention } from '../../operate/status.js';
import { type Story, storyOf } from '../../operate/views.js';
import type { Context } from '../../step/context.js';
import { maskForeign, maskIdentifiers } from '../../system/mask.js';
import { counted } from '../../system/plural.js';
import { pollingStatusOf } from '../polling-status.js';
import { arrivalCalendar } from './arrivals.js';
import { batchSections } from './batches.js';
import { calendarSection } from './calendar.js';
import { Clock } from './clock.js';
import { markup } from './html.js';
import { ATTENTION_SHOWN, attentionIn, attentionSection, mailboxSection } from './mailboxes.js';
import { STYLE } from './style.js';
import { entryWithoutNames, storyWithoutNames } from './without-names.js';

const BATCHES_EACH_WAY = 20;
const FINDINGS_TOLD = 10;
const STEPS_TOLD = 30;

const STYLE_HASH = createHash('sha256').update(STYLE.source).digest('base64');

export const PAGE_HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': `default-src 'none'; style-src 'sha256-${STYLE_HASH}'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'`,
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
};

/** The status page, whole. It has no script, and fetches nothing. */
export async function renderPage(context: Context): Promise<string> {
  const { ledger, settings } = context;
  const clock = new Clock(context.now(), settings.timeZone);
  const reword = (entry: Entry): Entry =>
    settings.listen?.showNames ? entry : entryWithoutNames(entry, settings);
  const statuses = await pollingStatusOf(ledger, settings, {
    now: clock.now,
    running: true,
    reword,
  });
  const attention = attentionIn(statuses);
  const calendar = await arrivalCalendar(context, clock.today);
  const stories = await recentStories(context, attention.slice(0, ATTENTION_SHOWN));

  const paused = statuses.filter(({ state }) => state === 'paused').length;
  const [headline, tone] =
    attention.length > 0
      ? [`${counted(attention.length, 'thing needs', 'things need')} attention`, 'bad']
      : paused > 0
        ? [`${counted(paused, 'mailbox is', 'mailboxes are')} paused`, 'doubt']
        : ['Nothing needs attention', 'good'];

  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${headline} · saigd</title><style>${STYLE}</style></head><body>
<header><p class="site">saigd · SAIG mailboxes${settings.environment === 'test' && ' · test system'}</p>
<h1 class="${tone}">${headline}</h1>
<p>As of ${clock.present()}. <a href="">Refresh</a></p></header>
<main>
${mailboxSection(statuses, clock)}
${attentionSection(attention)}
${calendarSection(calendar, clock)}
${batchSections(stories, context, clock)}
</main>
<footer>This page changes nothing. The commands are for an administrator to run on saigd's host.</footer>
</body></html>
`.source;
}

/** The latest batches each way, and those that need attention however old. Newest first. */
async function recentStories(context: Context, attention: readonly Attention[]): Promise<Story[]> {
  const { archive, ledger, settings } = context;
  const latest = await ledger.reports.latest(BATCHES_EACH_WAY);
  const ids = new Set([
    ...latest.in,
    ...latest.out,
    ...attention.flatMap(({ batch }) => batch ?? []),
  ]);
  const stories: Story[] = [];
  for (const id of [...ids].sort((a, b) => b - a)) {
    const story = withoutSecrets(shortened(await storyOf(ledger, archive, id)));
    stories.push(settings.listen?.showNames ? story : storyWithoutNames(story, settings));
    await setImmediate(); // SQLite never yields to other work by itself.
  }
  return stories;
}

function shortened(story: Story): Story {
  const errorsFirst = story.findings.toSorted((a, b) => a.severity.localeCompare(b.severity));
  return {
    ...story,
    findings: errorsFirst.slice(0, FINDINGS_TOLD),
    steps: story.steps.slice(-STEPS_TOLD),
  };
}

/** A command's arguments may hold a secret. The ledger masks no SSN in a file id or a delivered file's name. */
function withoutSecrets(story: Story): Story {
  return {
    ...story,
    fileId: story.fileId && maskForeign(story.fileId),
    deliveries: story.deliveries.map((row) => ({
      ...row,
      place: row.place && withoutArguments(row.place),
    })),
    outputs: story.outputs.map((each) => ({
      ...each,
      target: maskIdentifiers(withoutArguments(each.target)),
    })),
  };
}
