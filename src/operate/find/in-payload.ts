import { textOf } from '../../layout/decode/syntax-text.js';
import type { Layout } from '../../layout/layout.js';
import { InputError } from '../../system/errors.js';
import { type Chunks, peek } from '../../text/chunks.js';
import { DETECTION_BYTES, detectBinary } from '../../text/detect.js';
import { indexOfLineEnd } from '../../text/lines.js';
import { describeBinary } from '../../text/open-text.js';
import { type Reading, matchesInRecords } from './in-records.js';
import { linesHolding, unfolded } from './in-text.js';
import { matchesInCells, matchesInXml } from './in-values.js';
import type { Match } from './match.js';
import type { Sought } from './sought.js';

export interface Payload extends Omit<Reading, 'layout'> {
  readonly layout: Layout | undefined;
  readonly open: () => Chunks;
}

type ValueSearch = (text: AsyncIterable<string>) => AsyncGenerator<Match, boolean>;

/** Where the fields of a line cannot be told apart, any line that holds the value is a match. */
export async function* matchesIn(payload: Payload, sought: Sought): AsyncGenerator<Match> {
  const { layout } = payload;
  const syntax = layout?.format.syntax;
  const { head, chunks } = await peek(payload.open(), DETECTION_BYTES);
  const binary = payload.isSound ? undefined : detectBinary(head);

  if (/^\s*<[?!A-Za-z_]/.test(head.toString())) {
    yield* inValues(payload, chunks, sought, (text) => matchesInXml(text, sought));
  } else if (layout && syntax) {
    yield* inValues(payload, unfolded(chunks, head), sought, (text) =>
      matchesInCells(text, sought, layout, syntax),
    );
  } else if (layout?.records.length) {
    const stop = yield* matchesInRecords(chunks, sought, { ...payload, layout });
    if (stop !== undefined) {
      const isOneLine = indexOfLineEnd(head) < 0; // Then `stop` counts records, not lines.
      for await (const line of linesHolding(payload.open(), sought))
        if (isOneLine || line >= stop) yield { line, fields: [] };
    }
  } else {
    for await (const line of linesHolding(unfolded(chunks, head), sought))
      yield { line, fields: [] };
  }
  if (binary) throw new InputError(describeBinary(binary));
}

/** Parsing is slow, so it is done only where the bytes hold the value. */
async function* inValues(
  { open, encoding, isSound }: Payload,
  bytes: Chunks,
  sought: Sought,
  search: ValueSearch,
): AsyncGenerator<Match> {
  const unexplained = new Set<number>();
  for await (const line of linesHolding(bytes, sought)) unexplained.add(line);
  if (unexplained.size === 0) return;

  const text = textOf(open(), encoding, () => undefined);
  const matches = search(text);
  try {
    let next = await matches.next();
    for (; !next.done; next = await matches.next()) {
      unexplained.delete(next.value.line);
      yield next.value;
    }
    if (!next.value || !isSound) for (const line of unexplained) yield { line, fields: [] };
  } finally {
    await text.return(undefined);
  }
}
