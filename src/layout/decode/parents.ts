import type { Plan, RecordPlan } from './plan.js';

/** Follows a payload's records in order, to say which earlier one each belongs to. */
export class Parents {
  /** By record type: the line of the latest record, or 0 once no more can belong to it. */
  private readonly latest: number[];
  private readonly parents: readonly (readonly number[])[];
  private readonly descendants: readonly (readonly number[])[];

  constructor({ layout: { records } }: Plan) {
    const types = records.map(({ type }) => type);
    const indexes = [...records.keys()];
    this.latest = records.map(() => 0);
    this.parents = records.map(({ parent }) => parent.map((type) => types.indexOf(type)));
    this.descendants = indexes.map((index) => {
      const family = new Set([index]);
      for (const member of family) {
        for (const other of indexes) if (this.parents[other]!.includes(member)) family.add(other);
      }
      return [...family];
    });
  }

  /** The line of the record's parent, or 0. A record of no known type may have been any parent. */
  next(record: RecordPlan | undefined, line: number): number {
    const { latest } = this;
    if (record === undefined) {
      latest.fill(0);
      return 0;
    }
    let parent = 0;
    for (const type of this.parents[record.index]!) parent = Math.max(parent, latest[type]!);
    for (const type of this.descendants[record.index]!) latest[type] = 0;
    latest[record.index] = line;
    return parent;
  }
}
