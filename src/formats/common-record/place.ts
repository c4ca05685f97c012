import type { LayoutDescription, RecordType } from '../../layout/layout.js';
import { UsageError } from '../../system/errors.js';
import { localName } from '../common/xml-parser.js';
import { DOCUMENT, type Group, KEYS, ROOT, type RecordName, WORKED_OUT } from './elements.js';
import { plainForm } from './values.js';

/** Names that were looked up are remembered, up to this many in one element. */
const NAMES_KEPT = 500;
const LONGEST_NAME = 200;

/** A record type, ready for filling in. */
export class Shape {
  readonly type: RecordType;
  /** Each field's cell, by name. */
  readonly cells: ReadonlyMap<string, number>;
  readonly blank: readonly string[];
  /** The keys that it takes from the record around it: that record's cell, and its own. */
  readonly inherited: readonly (readonly [from: number, to: number])[];
  /** The keys of the other types of record around it. */
  readonly foreignKeys: readonly string[];

  constructor(
    layout: LayoutDescription,
    readonly name: RecordName,
    outer: Shape | undefined,
  ) {
    const type = layout.records.find((record) => record.type === name);
    if (!type) throw new UsageError(`layout ${layout.id} needs a record ${name}`);
    this.type = type;
    this.cells = new Map(type.fields.map((field) => [field.name, field.at - 1]));
    this.blank = Array.from({ length: Math.max(0, ...type.fields.map(({ at }) => at)) }, () => '');

    const keys = outer ? [...outer.foreignKeys, ...KEYS[outer.name]] : [];
    this.foreignKeys = outer?.name === name ? outer.foreignKeys : keys;
    this.inherited = keys.flatMap((key) => {
      const [from, to] = [outer?.cells.get(key), this.cells.get(key)];
      return from === undefined || to === undefined ? [] : [[from, to] as const];
    });
  }
}

/** Where the text of an element or attribute goes. */
export interface ValuePlace {
  readonly kind: 'value';
  readonly field: string;
  readonly cell: number;
  readonly isKey: boolean;
  readonly plain: (text: string) => string;
}

/** Where an element that holds others stands in a document. */
export class GroupPlace {
  readonly kind = 'group';
  readonly shape: Shape;
  readonly level: string;
  /** From its record's element down, as `Name/`. */
  readonly path: string;
  private readonly prefix: string;
  private readonly known = new Map<string, readonly Place[]>();

  constructor(
    private readonly layout: LayoutDescription,
    readonly name: string = ROOT,
    readonly group: Group = DOCUMENT,
    outer?: GroupPlace,
  ) {
    const { record, prefix = '', level } = group;
    if (record) {
      this.shape = new Shape(layout, record, outer?.shape);
      this.level = record === 'edit' ? outer!.level : (level ?? record);
      [this.prefix, this.path] = ['', ''];
    } else {
      this.shape = outer!.shape;
      this.level = level ?? outer!.level;
      [this.prefix, this.path] = [outer!.prefix + prefix, `${outer!.path}${name}/`];
    }
  }

  /** The places for an element inside this one: none if it is unknown, several if it repeats. */
  placesOf(name: string): readonly Place[] {
    let places = this.known.get(name);
    if (!places) {
      places = this.find(localName(name));
      if (this.known.size < NAMES_KEPT && name.length <= LONGEST_NAME) this.known.set(name, places);
    }
    return places;
  }

  private find(name: string): Place[] {
    if (!/^[A-Z][A-Za-z\d]*$/.test(name)) return [];
    const { groups = {}, fields = {} } = this.group;
    const group = groups[name];
    if (group) return this.groupPlaces(name, group);

    // Where two elements of a record share a name, one has its group's name in front.
    const names = [fields[name], `${snakeCase(this.name)}_${snakeCase(name)}`, snakeCase(name)];
    for (const candidate of names.filter((each) => each !== undefined)) {
      const field = this.prefix + candidate;
      const single = this.valuePlace(field);
      const places = single ? [single] : numbered((n) => this.valuePlace(`${field}_${n}`));
      if (places.length > 0) return places;
    }
    return [];
  }

  private groupPlaces(name: string, group: Group): GroupPlace[] {
    if (!group.repeats) return [new GroupPlace(this.layout, name, group, this)];
    return numbered((n) => {
      const prefix = `${snakeCase(name)}_${n}_`;
      const hasRoom = this.shape.type.fields.some((field) => field.name.startsWith(prefix));
      return hasRoom ? new GroupPlace(this.layout, name, { prefix }, this) : undefined;
    });
  }

  private valuePlace(field: string): ValuePlace | undefined {
    const { type, name, foreignKeys } = this.shape;
    const definition = type.fields.find((each) => each.name === field);
    if (!definition || WORKED_OUT.test(field) || foreignKeys.includes(field)) return undefined;
    const isKey = (KEYS[name] as readonly string[]).includes(field);
    return { kind: 'value', field, cell: definition.at - 1, isKey, plain: plainForm(definition) };
  }
}

export type Place = ValuePlace | GroupPlace;

function numbered<T>(make: (n: number) => T | undefined): T[] {
  const all: T[] = [];
  for (let next; (next = make(all.length + 1));) all.push(next);
  return all;
}

/** `FPSTransactionNumber` is `fps_transaction_number`, and `MPNID` is `mpn_id`. */
function snakeCase(name: string): string {
  const boundary = /(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]|ID$)/g;
  return name.replace(boundary, '_').toLowerCase();
}
