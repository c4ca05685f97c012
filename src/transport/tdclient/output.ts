/** All that is ever taken from TDClient's output. The rest can hold TLS secrets. */
export const LINES = {
  success: 'Exit status: SUCCESS (000000)',
  nothingWaiting: 'No files found on server to be received',
  loginFailed: 'FTP login failed',
} as const;

/** `otherStatus` is an `Exit status:` line that does not tell of success. Its text is not kept. */
export type Line = keyof typeof LINES | 'otherStatus';

/** It waits for seven characters or the line's end, so that half a `SUCCESS` is no other status. */
const OTHER_STATUS = /exit status:[ \t]*(?!success|0+\b)\S(?:.{7}|.*[\r\n])/;

/** Longer than any of the lines, so that one split between two chunks is still found. */
const CARRY_CHARACTERS = 256;

/** Notes which of the known lines TDClient prints, in either letter case. */
export class OutputReader {
  readonly said = new Set<Line>();
  private carry = '';

  read(chunk: Buffer): void {
    const text = this.carry + chunk.toString('latin1').toLowerCase();
    this.carry = text.slice(-CARRY_CHARACTERS);
    for (const line of Object.keys(LINES) as (keyof typeof LINES)[]) {
      if (text.includes(LINES[line].toLowerCase())) this.said.add(line);
    }
    if (OTHER_STATUS.test(text)) this.said.add('otherStatus');
  }

  /** The last line may lack its line end. */
  end(): Line[] {
    this.read(Buffer.from('\n'));
    return [...this.said];
  }
}
