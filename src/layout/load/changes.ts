import { didYouMean } from '../../system/suggest.js';
import type { Path } from '../../yaml/problem.js';
import { changeFields } from './change-fields.js';
import type { LoadContext } from './context.js';
import { trimFillers } from './fillers.js';
import { type LayoutFiles, type WrittenRecord, writtenFields } from './inherit.js';
import type { ChangeDefinition } from './schema.js';

/** The `records` of the first file that has any, after the `changes` from that file onwards. */
export function changedRecords(
  [{ file, definition }, base, ...rest]: LayoutFiles,
  context: LoadContext,
): readonly WrittenRecord[] {
  const own = definition.records?.map(({ fields = [], ...keys }, index) => {
    const path = [file, 'records', index];
    return { definition: keys, fields: writtenFields(fields, [...path, 'fields']), path };
  });
  let records = own ?? (base ? changedRecords([base, ...rest], context) : []);
  for (const [index, change] of (definition.changes ?? []).entries()) {
    records = applyChange(records, change, [file, 'changes', index], context);
  }
  return records;
}

function applyChange(
  records: readonly WrittenRecord[],
  change: ChangeDefinition,
  path: Path,
  context: LoadContext,
): readonly WrittenRecord[] {
  const { from, remove, fields: allFields, drop, replace, add, ...keys } = change;
  const types = records.map(({ definition }) => definition.type);
  const index = types.indexOf(change.type);
  const original = records[types.indexOf(from ?? change.type)];
  if (!original && (from !== undefined || !allFields)) {
    const type = from ?? change.type;
    const message = `there is no record ${type}${didYouMean(type, types)}`;
    context.refuse([...path, from === undefined ? 'type' : 'from'], message);
    return records;
  }
  if (remove) {
    if (Object.keys(change).length > 2)
      context.refuse([...path, 'remove'], 'allows no other key than type');
    return records.filter((record) => record !== original);
  }

  const definition = { ...original?.definition, ...keys };
  const before = allFields
    ? writtenFields(allFields, [...path, 'fields'])
    : (original?.fields ?? []);
  const after = changeFields(before, { type: change.type, drop, replace, add }, path, context);
  const fields =
    context.placing === 'fixed' ? trimFillers(after, original?.fields ?? [], keys.length) : after;
  const record = { definition, fields, path };
  return index < 0 ? [...records, record] : records.with(index, record);
}
