import { type Content, type Markup, markup } from './html.js';

export type Tone = 'good' | 'busy' | 'quiet' | 'doubt' | 'bad';

/** A state in an office's words. */
export type Label = readonly [words: string, tone: Tone];

const SIGNS: Record<Tone, string> = { good: '✓', busy: '›', quiet: '–', doubt: '?', bad: '!' };

/** Its sign and its words say as much as its colour. */
export function badge([words, tone]: Label): Markup {
  return markup`<span class="badge ${tone}"><i aria-hidden="true">${SIGNS[tone]}</i>${words}</span>`;
}

/** Sets what stands between backticks as a command. */
export function withCommands(text: string): Content {
  return text
    .split(/`([^`]+)`/)
    .map((piece, at) => (at % 2 ? markup`<code>${piece}</code>` : piece));
}

/** A list whose items past the first few are folded away. */
export function foldedList(kind: string, items: readonly Markup[], shown: number): Markup {
  const rest = items.slice(shown);
  return markup`<ul class="${kind}">${items.slice(0, shown)}</ul>${
    rest.length > 0 &&
    markup`<details class="more"><summary>${rest.length} more</summary><ul class="${kind}">${rest}</ul></details>`
  }`;
}

/** A text that starts with a name such as `awards.csv` stays as it is. */
export function capitalised(text: string): string {
  return text.replace(/^[a-z](?=[a-z]*,?( |$))/, (letter) => letter.toUpperCase());
}
