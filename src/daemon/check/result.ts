/** One line of `saigd check`. */
export interface CheckResult {
  readonly verdict: 'ok' | 'warning' | 'failed';
  /** Or the part of the settings that it is about, such as `notify`. */
  readonly mailbox: string;
  readonly message: string;
}

export type Line = readonly [verdict: CheckResult['verdict'], message: string];

export function resultsOf(mailbox: string, lines: readonly Line[]): CheckResult[] {
  return lines.map(([verdict, message]) => ({ verdict, mailbox, message }));
}
