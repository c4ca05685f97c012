import { markup } from './html.js';

/** The content policy admits this by its hash, so no element may have a style of its own. */
export const STYLE = markup`
:root {
  color-scheme: light dark;
  --page: #f5f5f1; --card: #fff; --ink: #1d2429; --soft: #566069; --line: #e0e1dc; --shade: #f1f1ed;
  --good: #1b6a45; --good-wash: #e0f1e7; --bad: #a8321f; --bad-wash: #fce8e3;
  --doubt: #7a5300; --doubt-wash: #fbefcf; --busy: #1d5a96; --busy-wash: #e1edf9;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #14181b; --card: #1d2226; --ink: #e7eaec; --soft: #a2acb4; --line: #333b41; --shade: #262c31;
    --good: #85d6ab; --good-wash: #1b382a; --bad: #ffa593; --bad-wash: #46241e;
    --doubt: #efc86d; --doubt-wash: #3d3216; --busy: #9cc8f5; --busy-wash: #1e364e;
  }
}
.good { --tone: var(--good); --wash: var(--good-wash) }
.bad { --tone: var(--bad); --wash: var(--bad-wash) }
.doubt { --tone: var(--doubt); --wash: var(--doubt-wash) }
.busy { --tone: var(--busy); --wash: var(--busy-wash) }
.quiet { --tone: var(--soft); --wash: var(--shade) }

* { box-sizing: border-box; margin: 0; padding: 0 }
body {
  max-width: 80rem; margin: auto; padding: 2rem clamp(.75rem, 3vw, 2rem);
  background: var(--page); color: var(--ink); overflow-wrap: anywhere;
  font: .9375rem/1.5 Inter, system-ui, sans-serif;
}
h1 { color: var(--tone); font-size: clamp(1.5rem, 5vw, 2rem); font-weight: 650; letter-spacing: -.02em }
h2 { margin: 1.75rem 0 .6rem; font-size: 1.05rem; font-weight: 650 }
h3 { font-size: 1.05rem; font-weight: 600 }
ul { list-style: none }
a { color: var(--busy) }
small { display: block; color: var(--soft); font-size: .8125rem; font-weight: 400 }
code {
  padding: .1em .35em; border-radius: .3em; background: var(--shade); color: var(--ink);
  font: .875em ui-monospace, Consolas, monospace; user-select: all; display: inline-block;
}
summary { cursor: pointer }
header p, footer, dt, .fix, .legend, .empty { color: var(--soft) }
footer { margin-top: 2rem; font-size: .8125rem }
.site { font-weight: 600 }
.card { background: var(--card); border: 1px solid var(--line); border-radius: .7rem }
.empty { padding: .9rem 1.1rem }
.more > summary { padding: .5rem .25rem; color: var(--busy) }
.badge {
  flex: none; padding: .15rem .65rem; border-radius: 1rem; background: var(--wash); color: var(--tone);
  font-size: .8125rem; font-weight: 600; white-space: nowrap;
}
.badge i { margin-right: .4em; font-style: normal }

.mailboxes { display: grid; gap: .75rem; grid-template-columns: repeat(auto-fill, minmax(min(100%, 20rem), 1fr)) }
.mailboxes li {
  display: flex; flex-wrap: wrap; gap: .5rem; padding: .9rem 1.1rem;
  justify-content: space-between; align-items: center; align-content: start;
}
.mailboxes dl { display: grid; grid-template-columns: 1fr auto; gap: .1rem 1rem; width: 100% }
.mailboxes dd { text-align: right }

.attention { border-left: .25rem solid var(--bad) }
.attention li { display: grid; grid-template-columns: 6.5rem 1fr; gap: 0 .5rem; padding: .8rem 1.1rem }
.attention li + li, .batches li + li { border-top: 1px solid var(--line) }
.attention a { white-space: nowrap }
.where { font-weight: 600 }
.fix { margin-top: .2rem }

/* Right to left, so that a narrow screen starts at today. */
.calendar { overflow-x: auto; direction: rtl }
table { direction: ltr; width: 100%; border-spacing: 0; font-size: .75rem; overflow-wrap: normal }
th, td { min-width: 1.55rem; padding: .3rem 1px; text-align: center; font-weight: 400 }
tbody tr > * { border-top: 1px solid var(--line) }
th small { font-size: .75rem }
th.month { padding: .5rem .3rem 0; text-align: left; font-weight: 600 }
th.month span { position: sticky; left: 9rem }
th.class {
  position: sticky; left: 0; z-index: 1; width: 18.5rem; min-width: 8.5rem; padding: .45rem .5rem .45rem 1.1rem;
  background: var(--card); text-align: left; font-size: .875rem; font-weight: 600; line-height: 1.3;
}
thead th.class { vertical-align: bottom; color: var(--soft); font-size: .75rem; font-weight: 400 }
.closed { background: var(--shade) }
.today { min-width: 2.9rem; border-left: 1px solid var(--line) }
th.today, th.today small { color: var(--ink); font-weight: 650 }
th .missed { color: var(--bad); font-weight: 600 }
b { display: inline-block; min-width: 1.4rem; padding: 0 2px; border-radius: .3rem; font: 600 .75rem/1.5rem Inter, system-ui, sans-serif; text-align: center }
.came { background: var(--busy-wash); color: var(--busy) }
.late { background: var(--bad); color: var(--card); outline: 1px solid transparent }
.legend { display: flex; flex-wrap: wrap; gap: .3rem 1.5rem; margin-top: .6rem; font-size: .8125rem }
.legend b { height: 1.5rem; margin-right: .2rem; vertical-align: middle }
.legend .closed { border: 1px solid var(--line) }

.ways { display: grid; gap: 0 1.25rem; grid-template-columns: repeat(auto-fit, minmax(min(100%, 28rem), 1fr)) }
.batches summary { display: flex; align-items: center; gap: .75rem; padding: .6rem 1.1rem .6rem .9rem }
.batches summary::before {
  content: ''; flex: none; width: .4rem; height: .4rem; rotate: -45deg;
  border: solid var(--soft); border-width: 0 2px 2px 0;
}
.batches [open] > summary::before { rotate: 45deg }
.batches summary::-webkit-details-marker { display: none }
.what { flex: 1; font-weight: 500 }
.batches dl {
  display: grid; grid-template-columns: 4.5rem 1fr; gap: .2rem .5rem; padding: .2rem 1.1rem 1rem 2.05rem;
  font-size: .8125rem; scroll-margin-top: 7rem;
}

.swipe { display: none }
@media (max-width: 70rem) { .swipe { display: inline } }
@media (max-width: 40rem) {
  .attention li { grid-template-columns: 1fr }
  th.class { padding-left: .6rem; border-right: 1px solid var(--line) }
  .batches summary { flex-wrap: wrap; gap: .3rem .75rem }
  .what { flex-basis: 80% }
  .batches .badge { margin-left: 1.15rem }
}
`;
