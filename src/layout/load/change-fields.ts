import { didYouMean } from '../../system/suggest.js';
import type { Path } from '../../yaml/problem.js';
import type { LoadContext } from './context.js';
import type { WrittenField } from './inherit.js';
import type { ChangeDefinition } from './schema.js';

/** A record's fields after one change's `drop`, `replace` and `add`, in that order. */
export function changeFields(
  original: readonly WrittenField[],
  { type, drop = [], replace = [], add = [] }: ChangeDefinition,
  changePath: Path,
  { refuse }: LoadContext,
): WrittenField[] {
  const fields = [...original];
  const find = (name: string, path: Path): number => {
    const index = fields.findIndex((field) => nameOf(field) === name);
    if (index < 0) {
      const names = fields.flatMap((field) => nameOf(field) ?? []);
      refuse(path, `${type} has no field ${name}${didYouMean(name, names)}`);
    }
    return index;
  };

  drop.forEach((name, item) => {
    const index = find(name, [...changePath, 'drop', item]);
    if (index >= 0) fields.splice(index, 1);
  });

  const moved = new Set<string | undefined>();
  replace.forEach((keys, item) => {
    const path = [...changePath, 'replace', item];
    const index = find(keys.name, [...path, 'name']);
    const old = fields[index]?.definition;
    if (!old) return;
    if ('list' in old) {
      return refuse([...path, 'name'], `${keys.name} is a list; drop it and add it again`);
    }
    fields[index] = { definition: { ...old, ...keys }, path };
    if (keys.at !== undefined && keys.at !== old.at) moved.add(keys.name);
  });

  // Take all moved fields out first, so that none is placed by another that is still out of order.
  const moving = fields.filter((field) => moved.has(nameOf(field)));
  for (const field of moving) fields.splice(fields.indexOf(field), 1);
  for (const field of moving) fields.splice(indexByColumn(fields, field), 0, field);

  add.forEach(({ after, ...definition }, item) => {
    const field = { definition, path: [...changePath, 'add', item] };
    const name = nameOf(field);
    if (name !== undefined && fields.some((other) => nameOf(other) === name)) {
      return refuse(field.path, `${type} already has a field ${name}; use replace to change it`);
    }
    const index = after ? find(after, [...field.path, 'after']) + 1 : indexByColumn(fields, field);
    fields.splice(index, 0, field);
  });
  return fields;
}

function nameOf({ definition }: WrittenField): string | undefined {
  return 'list' in definition ? definition.list : definition.name;
}

function columnOf({ definition }: WrittenField): number | undefined {
  return 'list' in definition ? definition.fields[0]?.at : definition.at;
}

/** Before the first field that starts in a later column, or else at the end. */
export function indexByColumn(fields: readonly WrittenField[], field: WrittenField): number {
  const column = columnOf(field) ?? Infinity;
  const index = fields.findIndex((other) => (columnOf(other) ?? 0) > column);
  return index < 0 ? fields.length : index;
}
