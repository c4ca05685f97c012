import type { Path } from '../../yaml/problem.js';
import type { Field, RecordType } from '../layout.js';
import type { LoadContext } from './context.js';
import { loadField } from './field.js';
import type { WrittenField, WrittenRecord } from './inherit.js';
import type { FieldDefinition, ListDefinition } from './schema.js';

const MAX_FIELDS = 10_000;

/** A field, and where the layout file has it. */
interface Placed {
  readonly field: Field;
  readonly path: Path;
}

export function loadRecord(
  { definition, fields, path }: WrittenRecord,
  context: LoadContext,
): RecordType {
  const refuse = (key: string, message: string): void => context.refuse([...path, key], message);
  const placer = new Placer(context, definition.lenient);
  for (const field of fields) placer.add(field);
  const { placed } = placer;
  const record: RecordType = {
    type: definition.type,
    role: definition.role ?? 'detail',
    optional: definition.optional ?? false,
    ignore: definition.ignore ?? false,
    length: definition.length,
    match: definition.match ?? [],
    position: definition.position,
    parent: definition.parent ?? [],
    lenientIf: definition.lenientIf ?? [],
    identifiersByName: context.identifiersByName,
    fields: placed.map(({ field }) => field),
  };

  if (record.optional && record.role === 'detail') {
    refuse('optional', 'is only for a header or trailer');
  }
  if (placed.length > MAX_FIELDS) {
    refuse('fields', `more than the limit of ${MAX_FIELDS}`);
  } else if (placed.length === 0) {
    if (!record.ignore && context.placing !== 'own') refuse('fields', 'is missing');
  } else if (context.placing === 'fixed') {
    checkCoverage(record, placed, path, context);
  }
  if (context.placing !== 'fixed' && record.length !== undefined) {
    refuse('length', 'is only for a fixed-width record');
  }
  const end = context.placing === 'delimited' ? placed.length || Infinity : record.length;
  for (const key of ['match', 'lenientIf'] as const) {
    record[key].forEach(({ at, is }, index) => {
      const last =
        context.placing === 'fixed' ? at + Math.max(...is.map((text) => text.length)) - 1 : at;
      if (last > (end ?? Infinity)) {
        context.refuse([...path, key, index], "lies past the record's end");
      }
    });
  }
  return record;
}

/** Spreads out lists, and gives each field its column or cell. */
class Placer {
  readonly placed: Placed[] = [];
  private readonly names = new Set<string>();

  constructor(
    private readonly context: LoadContext,
    /** What the record says for the fields that do not say. */
    private readonly lenient: boolean | undefined,
  ) {}

  private load(definition: FieldDefinition, path: Path): Omit<Field, 'at' | 'list'> {
    return loadField({ lenient: this.lenient, ...definition }, path, this.context);
  }

  add({ definition, path }: WrittenField): void {
    if (this.placed.length > MAX_FIELDS) return;
    if ('list' in definition) this.addList(definition, path);
    else {
      const field = this.load(definition, path);
      this.place({ ...field, list: undefined, at: this.at(definition, path) }, path);
    }
  }

  private addList({ list: name, times, step, fields }: ListDefinition, path: Path): void {
    this.reserveName(name, [...path, 'list']);
    const members = fields.map((definition, index) => {
      const memberPath = [...path, 'fields', index];
      return { definition, memberPath, field: this.load(definition, memberPath) };
    });
    const firstAt: number[] = [];
    for (let index = 0; index < times && this.placed.length <= MAX_FIELDS; index++) {
      members.forEach(({ definition, memberPath, field }, member) => {
        const distance = step ?? (this.context.placing === 'fixed' ? field.length : fields.length);
        const first = (firstAt[member] ??= this.at(definition, memberPath));
        const at = index === 0 ? first : first + index * distance;
        const named = {
          name: `${name}_${index + 1}_${field.name}`,
          list: { name, index, key: field.name },
        };
        this.place({ ...field, at, ...(field.name ? named : { list: undefined }) }, memberPath);
      });
    }
    if (step !== undefined && this.context.placing === 'delimited') {
      this.context.refuse([...path, 'step'], 'is not for a delimited record');
    }
  }

  private at({ at }: FieldDefinition, path: Path): number {
    const { placing, refuse } = this.context;
    const next = (this.placed.at(-1)?.field.at ?? 0) + 1;
    if (placing === 'fixed' && at === undefined) refuse([...path, 'at'], 'is missing');
    if (placing === 'delimited' && at !== undefined && at !== next) {
      refuse([...path, 'at'], `this is cell ${next}; a delimited field needs no at`);
    }
    return at ?? next;
  }

  private place(field: Field, path: Path): void {
    if (field.name) this.reserveName(field.name, [...path, 'name']);
    this.placed.push({ field, path });
  }

  private reserveName(name: string, path: Path): void {
    if (this.names.has(name)) this.context.refuse(path, `${name} appears twice in this record`);
    this.names.add(name);
  }
}

/** The fields must cover the record with no gap or overlap. */
function checkCoverage(
  { length }: RecordType,
  placed: readonly Placed[],
  recordPath: Path,
  { refuse }: LoadContext,
): void {
  const label = (field?: Field): string => field?.name || 'a filler';
  let next = 1;
  let previous: Placed | undefined;
  for (const current of placed.toSorted((a, b) => a.field.at - b.field.at)) {
    const { field } = current;
    // Where a record was changed, point at the change and not at an inherited field.
    const path =
      [current, previous].find((one) => one?.path[0] === recordPath[0])?.path ?? recordPath;
    if (field.at > next) {
      refuse([...path, 'at'], `leaves a gap at ${span(next, field.at - 1)}; a filler can cover it`);
    } else if (field.at < next) {
      const end = next === Infinity ? 'takes the rest of the line' : `ends at column ${next - 1}`;
      refuse([...path, 'at'], `${label(field)} overlaps ${label(previous?.field)}, which ${end}`);
    }
    next = field.at + field.length;
    previous = current;
  }

  const path = [...recordPath, 'length'];
  if (next === Infinity) {
    if (length !== undefined)
      refuse(path, 'must be left out, as a field takes the rest of the line');
  } else if (length === undefined) refuse(path, `is missing; the fields end at column ${next - 1}`);
  else if (length !== next - 1)
    refuse(path, `is ${length}, but the fields end at column ${next - 1}`);
}

function span(first: number, last: number): string {
  return first === last ? `column ${first}` : `columns ${first}-${last}`;
}
