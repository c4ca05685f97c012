import type { Settings } from '../config/settings.js';
import type { Entry } from '../log/log.js';
import { fixFor } from '../operate/fixes.js';
import { counted } from '../system/plural.js';
import { wallClock } from '../system/time-zone.js';
import { publicMessage, withoutStrangeClass } from './wording.js';

/** These keep a card under the 28 KB that Teams takes, and Slack's 50 blocks. */
const MOST_PARAGRAPHS = 20;
const LONGEST_TEXT = 800;
const LONGEST_SUBJECT = 150;

const RETURNED =
  'It has come back, so you will next hear of it once it has stayed away for an hour.';

/** What one email or post says. It holds nothing that must not leave the site. */
export interface Message {
  readonly subject: string;
  /** Plain text, oldest first. A flood is cut short here. */
  readonly paragraphs: readonly string[];
  readonly events: readonly object[];
}

export function messageOf(logged: readonly Entry[], settings: Settings): Message {
  const entries = logged.map((entry) => withoutStrangeClass(entry, settings));
  return {
    subject: cut(`saigd: ${subjectOf(entries)}`, LONGEST_SUBJECT),
    paragraphs: paragraphsOf(entries, settings.timeZone),
    events: entries.map((entry) => {
      const { timestamp, level, event, ended, mailbox, batch, more } = entry;
      const about = { ended, mailbox, class: entry.class, batch, more };
      return {
        timestamp,
        level,
        event,
        ...about,
        message: publicMessage(entry),
        fix: fixOf(entry),
      };
    }),
  };
}

function subjectOf(entries: readonly Entry[]): string {
  if (entries.length === 1) return sentenceOf(entries[0]!);
  const ended = entries.filter(({ event }) => event === 'condition.ended');
  const delivered = entries.filter(({ event }) => event === 'batch.delivered');
  const problems = entries.filter(({ level }) => level === 'error' || level === 'warn');
  const counts = [
    [countOf(problems), 'problem', 'problems'],
    [countOf(ended), 'problem is over', 'problems are over'],
    [countOf(delivered), 'batch delivered', 'batches delivered'],
    [countOf(entries) - countOf([...problems, ...ended, ...delivered]), 'notice', 'notices'],
  ] as const;
  return counts
    .filter(([count]) => count > 0)
    .map(([count, one, several]) => counted(count, one, several))
    .join(', ');
}

/** Each kind of event gets its share of the room, so that a flood of one hides no other. */
function paragraphsOf(entries: readonly Entry[], timeZone: string): string[] {
  const kinds = [...new Set(entries.map(({ event }) => event))].map((event) =>
    entries.filter((entry) => entry.event === event),
  );
  const share = Math.max(1, Math.floor(MOST_PARAGRAPHS / kinds.length));
  const shown = new Set(kinds.flatMap((kind) => kind.filter(({ more }) => !more).slice(0, share)));
  const rest = kinds.flatMap((kind) => {
    const count = countOf(kind.filter((entry) => !shown.has(entry)));
    return count > 0 ? counted(count, `more ${kind[0]!.event} event`) : [];
  });
  const paragraphs = entries
    .filter((entry) => shown.has(entry))
    .map((entry) => {
      const time = wallClock(Date.parse(entry.timestamp), timeZone).toISOString().slice(0, 16);
      const text = `${time.replace('T', ' ')} ${cut(sentenceOf(entry), LONGEST_TEXT)}`;
      return [text, fixOf(entry), entry.returned && RETURNED].filter(Boolean).join('\n');
    });
  if (rest.length === 0) return paragraphs;
  return [...paragraphs, `And ${rest.join(', ')}. See \`saigd status\` and \`saigd history\`.`];
}

function sentenceOf(entry: Entry): string {
  return [entry.mailbox, publicMessage(entry)].filter(Boolean).join(': ');
}

function fixOf(entry: Entry): string | undefined {
  return entry.more ? undefined : fixFor(entry);
}

function countOf(entries: readonly Entry[]): number {
  return entries.reduce((sum, { more = 1 }) => sum + Number(more), 0);
}

function cut(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 3)}...` : text;
}
