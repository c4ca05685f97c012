import type { RecordType } from './description.js';

/** A record type's fields by name. A list's fields are in both `indexes` and `lists`. */
export interface Names {
  readonly indexes: ReadonlyMap<string, number>;
  readonly lists: ReadonlyMap<string, readonly ReadonlyMap<string, number>[]>;
}

const namesByType = new WeakMap<RecordType, Names>();

export function namesOf(type: RecordType): Names {
  let names = namesByType.get(type);
  if (!names) {
    const indexes = new Map<string, number>();
    const lists = new Map<string, Map<string, number>[]>();
    type.fields.forEach(({ name, list }, index) => {
      if (name) indexes.set(name, index);
      if (!list) return;
      const items = lists.get(list.name) ?? [];
      (items[list.index] ??= new Map()).set(list.key, index);
      lists.set(list.name, items);
    });
    namesByType.set(type, (names = { indexes, lists }));
  }
  return names;
}
