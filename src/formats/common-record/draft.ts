import type { CellRow } from '../../layout/format.js';
import type { GroupPlace, Place } from './place.js';

/** The decoder takes rows of up to 131,072 characters. */
export const MOST_UNKNOWN = 100_000;

/** A record whose element has not yet ended. */
export class Draft {
  readonly cells: string[];
  /** The first of the edits in its `Response`. */
  readonly edits: { code: string; line: number }[] = [];
  /** A record inside it has copied its keys. */
  hasChildren = false;
  /** It has an error, which was reported. */
  faulty = false;
  private readonly nils: string[] = [];
  private readonly unknown: (readonly [path: string, text: string])[] = [];
  private unknownSize = 0;
  private readonly taken: Place[] = [];

  constructor(
    readonly place: GroupPlace,
    readonly line: number,
    readonly parent: Draft | undefined,
  ) {
    this.cells = place.shape.blank.slice();
    if (!parent) return;
    parent.hasChildren = true;
    for (const [from, to] of place.shape.inherited) this.cells[to] = parent.cells[from]!;
  }

  get(field: string): string {
    const cell = this.place.shape.cells.get(field);
    return cell === undefined ? '' : this.cells[cell]!;
  }

  set(field: string, text: string): void {
    const cell = this.place.shape.cells.get(field);
    if (cell !== undefined) this.cells[cell] = text;
  }

  /** The place for an element, or of a repeating one the first that is free. */
  take(places: readonly Place[]): Place | undefined {
    if (places.length < 2) return places[0];
    const place = places.find((each) => !this.taken.includes(each));
    if (place) this.taken.push(place);
    return place;
  }

  markNil(field: string): void {
    if (!this.nils.includes(field)) this.nils.push(field);
  }

  /** Returns false where there is no more room. */
  keepUnknown(path: string, text: string): boolean {
    this.unknownSize += JSON.stringify([path, text]).length + 1;
    if (this.unknownSize > MOST_UNKNOWN) return false;
    this.unknown.push([path, text]);
    return true;
  }

  /** Takes over what a record of the same type holds, unless the two disagree. */
  absorb(other: Draft, except: readonly string[]): boolean {
    const skipped = except.map((field) => this.place.shape.cells.get(field));
    const given = [];
    for (let cell = 0; cell < other.cells.length; cell++) {
      if (other.cells[cell] === '' || skipped.includes(cell)) continue;
      if (this.cells[cell] !== '' && this.cells[cell] !== other.cells[cell]) return false;
      given.push(cell);
    }
    for (const cell of given) this.cells[cell] = other.cells[cell]!;
    for (const field of other.nils) this.markNil(field);
    for (const [path, text] of other.unknown)
      this.unknown.push([`${other.place.name}/${path}`, text]);
    return true;
  }

  toRow(parent: Draft | undefined): CellRow {
    if (this.nils.length > 0) this.set('nil_fields', this.nils.join(' '));
    if (this.unknown.length > 0) this.set('unknown_elements', JSON.stringify(this.unknown));
    const { place, line, cells } = this;
    return { type: place.shape.type, line, cells, parent: parent?.line };
  }
}
