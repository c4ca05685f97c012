import type { Segment } from './segment.js';

/** A row of a guide's segment table. */
export interface Position {
  readonly id: string;
  /** How many the guide asks for. */
  readonly min: number;
  readonly max: number;
  /** The segment opens a loop of these positions, and `min` and `max` count its repeats. */
  readonly loop?: readonly Position[];
}

interface Level {
  readonly positions: readonly Position[];
  index: number;
  uses: number;
}

/** Follows one transaction set through its segment table. SE01 shows whether a segment was lost. */
export class LoopWalker {
  /** The table, then each open loop. */
  private readonly levels: Level[];

  constructor(table: readonly Position[]) {
    this.levels = [{ positions: table, index: 0, uses: 0 }];
  }

  step(segment: Segment): void {
    // An id can stand at several places. It goes to the innermost loop that has not passed it.
    const { levels } = this;
    let depth = levels.length - 1;
    while (depth >= 0 && ahead(levels[depth]!, segment.id) < 0) depth--;
    if (depth < 0) return segment.warning(undefined, `${segment.id} is out of order`);
    while (levels.length > depth + 1) levels.pop();
    const level = levels[depth]!;

    for (const index = ahead(level, segment.id); level.index < index; level.index++) {
      reportShortfall(level, segment);
      level.uses = 0;
    }
    const position = level.positions[level.index];
    if (position && ++level.uses > position.max) {
      segment.warning(undefined, `more than ${position.max} ${segment.id} here`);
    }
    if (position?.loop) levels.push({ positions: position.loop, index: 0, uses: 0 });
  }
}

function ahead({ positions, index }: Level, id: string): number {
  for (let at = index; at < positions.length; at++) if (positions[at]!.id === id) return at;
  return -1;
}

function reportShortfall({ positions, index, uses }: Level, next: Segment): void {
  const position = positions[index];
  if (!position || uses >= position.min) return;
  const message = `expected ${position.min} ${position.id} before ${next.id}, found ${uses}`;
  next.warning(undefined, message);
}
