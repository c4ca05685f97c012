import { counted } from '../../system/plural.js';
import { isBusinessDay } from '../../watch/calendar.js';
import type { ArrivalCalendar, ArrivalRow } from './arrivals.js';
import type { Clock } from './clock.js';
import { type Markup, markup } from './html.js';
import { capitalised } from './parts.js';

const MAILBOXES_NAMED = 5;
const DATES_NAMED = 3;
const COMPACT = new Intl.NumberFormat('en-US', { notation: 'compact', maximumFractionDigits: 0 });

interface Column {
  readonly day: number;
  /** `Monday, March 2` */
  readonly date: string;
  readonly kind: 'today' | 'open' | 'closed';
}

export function calendarSection({ days, rows }: ArrivalCalendar, clock: Clock): Markup {
  const columns = days.map((day): Column => {
    const date = clock.day(day, { weekday: 'long', month: 'long', day: 'numeric' });
    const kind = day === clock.today ? 'today' : isBusinessDay(new Date(day)) ? 'open' : 'closed';
    return { day, date, kind };
  });
  const table = markup`<div class="card calendar" tabindex="0" role="group" aria-labelledby="arrivals"><table>
<thead><tr><th scope="col" rowspan="2" class="class">Class</th>${monthHeads(days, clock)}</tr>
<tr>${columns.map((column) => dayHead(column, clock))}</tr></thead>
<tbody>${rows.map((row) => rowOf(row, columns, clock))}</tbody></table></div>
<p class="legend"><span><b class="came">2</b> batches that came</span>
<span><b class="late">!</b> late: expected, and not here in time</span>
<span><b class="closed"></b> weekend or federal holiday</span>
<span class="swipe">Scroll left for earlier days.</span></p>`;

  return markup`<section><h2 id="arrivals">Arrivals in the last five weeks</h2>
${rows.length > 0 ? table : markup`<p class="card empty">Nothing has come in this time.</p>`}</section>`;
}

function monthHeads(days: readonly number[], clock: Clock): Markup[] {
  const months = days.map((day) => clock.day(day, { month: 'short' }));
  return [...new Set(months)].map((month) => {
    const length = months.filter((each) => each === month).length;
    return markup`<th class="month" colspan="${length}" aria-hidden="true"><span>${month}</span></th>`;
  });
}

function dayHead({ day, date, kind }: Column, clock: Clock): Markup {
  const letter = kind === 'today' ? 'Today' : clock.day(day, { weekday: 'narrow' });
  return markup`<th scope="col" class="${kind}" aria-label="${date}"><small>${letter}</small>${new Date(day).getUTCDate()}</th>`;
}

function rowOf(
  { name, about, counts, late }: ArrivalRow,
  columns: readonly Column[],
  clock: Clock,
): Markup {
  const cells = columns.map((column, place) => cellOf(column, counts[place]!, [...late[place]!]));
  const missed = columns.filter((_, place) => late[place]!.size > 0);
  const dates = missed.map(({ day }) => clock.day(day, { month: 'short', day: 'numeric' }));
  const when = dates.length > DATES_NAMED ? `${dates.length} days` : dates.join(', ');
  return markup`<tr><th scope="row" class="class">${name}
${about && markup`<small>${capitalised(about)}</small>`}
${when && markup`<small class="missed">Late on ${when}</small>`}</th>${cells}</tr>\n`;
}

function cellOf({ date, kind }: Column, count: number, late: readonly string[]): Markup {
  if (count === 0 && late.length === 0) return markup`<td class="${kind}"></td>`;
  const where = late.length > MAILBOXES_NAMED ? `${late.length} mailboxes` : late.join(', ');
  const words = `${counted(count, 'batch', 'batches')}${where && `, late in ${where}`}`;
  const sign = `${count > 0 ? COMPACT.format(count) : ''}${where && '!'}`;
  return markup`<td class="${kind}"><b class="${where ? 'late' : 'came'}" role="img" title="${date}: ${words}">${sign}</b></td>`;
}
