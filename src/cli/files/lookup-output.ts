import { EncodeError } from '../../layout/encode/refusal.js';
import { describeFinding } from '../../layout/findings.js';
import { MOST_FAILURES_IN_A_ROW, type Outcome } from '../../library/lookup/each-request.js';
import { LookupError } from '../../library/lookup/error.js';
import { writeOut } from '../streams.js';

const NOT_SENT = `not sent, since ${MOST_FAILURES_IN_A_ROW} requests in a row had failed`;

/** Prints records for every request, and gives the exit code. */
export async function printOutcomes(outcomes: AsyncIterable<Outcome>): Promise<number> {
  let [answered, failed, notSent] = [0, 0, 0];
  try {
    for await (const outcome of outcomes) {
      const { line, result } = outcome;
      await writeOut(ndjsonOf(outcome));
      if (result === 'not-sent') notSent++;
      else if (result instanceof LookupError) {
        failed++;
        const more = result.fault ? '; its text is in the output' : '';
        say(`request ${line}: ${result.message}${more}`);
      } else {
        answered++;
        for (const warning of result.warnings) {
          say(`warning: reply to request ${line}: ${describeFinding(warning)}`);
        }
      }
    }
  } catch (error) {
    if (!(error instanceof EncodeError)) throw error;
    for (const finding of error.findings) say(describeFinding(finding));
    say('saigd: the input was refused, and nothing was sent');
    return 1;
  }
  if (failed === 0) return 0;
  const rest = notSent > 0 ? `, ${notSent} ${NOT_SENT}` : '';
  say(`saigd: ${answered} answered, ${failed} failed${rest}`);
  return answered > 0 ? 3 : 1;
}

function ndjsonOf({ line, result }: Outcome): string {
  // `_line` would count the lines of a reply that the user never sees.
  const toLine = (record: { readonly _record: string }): string =>
    `${JSON.stringify({ _request: line, ...record, _line: undefined })}\n`;
  return recordsOf(result).map(toLine).join('');
}

/** A fault's text may echo the request, so it goes only where the personal data goes. */
function recordsOf(result: Outcome['result']): readonly { readonly _record: string }[] {
  const failure = (fields: object): { _record: string }[] => [{ _record: 'failure', ...fields }];
  if (result === 'not-sent') return failure({ failure: result, message: NOT_SENT });
  if (!(result instanceof LookupError)) return result.records;
  return failure({ failure: result.failure, message: result.message, fault: result.fault });
}

function say(line: string): void {
  process.stderr.write(`${line}\n`);
}
