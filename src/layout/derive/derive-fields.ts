import type { Catalogue } from '../catalogue.js';
import type { Field } from '../layout.js';
import { definitionOf } from '../load/field.js';
import type { FieldDefinition } from '../load/schema.js';
import { FTI_LABEL } from '../selection.js';
import { keptTyping, newTyping } from './field-types.js';
import { keysOf } from './keys.js';
import { type Match, type Matching, matchRows } from './match.js';
import type { SheetRow } from './sheet.js';
import { isLabel, isShownAsTax, whyMaybeTax, withTaxSections } from './tax-marks.js';

/** What a person should look over, each in one line. */
export type Notes = Record<'new' | 'gone' | 'changed' | 'doubts', string[]>;

export interface DerivedField {
  readonly definition: FieldDefinition;
  readonly section: string;
  /** What it was in the earlier layout. */
  readonly earlier?: Field;
  /** Printed beside it. */
  readonly remark?: string;
}

/** Turns a sheet's rows into fields that cover the record, given those of an earlier year. */
export class FieldDeriver {
  readonly notes: Notes = { new: [], gone: [], changed: [], doubts: [] };
  private readonly rows: readonly SheetRow[];
  private readonly named: readonly SheetRow[];
  private readonly matches: Matching['matches'];
  private readonly contested: Matching['contested'];
  private readonly labels: readonly SheetRow[];
  private readonly gone: readonly Field[];
  /** A key that is gone is not used again, since it meant something else. */
  private readonly usedKeys: Set<string>;

  constructor(
    rows: readonly SheetRow[],
    earlier: readonly Field[],
    private readonly catalogue: Catalogue,
  ) {
    this.rows = withTaxSections(rows);
    this.named = this.rows.filter(({ name }) => !/^(filler\b|$)/i.test(name));
    this.labels = this.named.filter(isLabel);
    ({ matches: this.matches, contested: this.contested } = matchRows(this.named, earlier));
    const kept = new Set([...this.matches.values()].map(({ field }) => field));
    this.gone = earlier.filter((field) => !kept.has(field));
    this.usedKeys = new Set(earlier.map(({ name }) => name));
  }

  fields(): DerivedField[] {
    const { notes, named } = this;
    notes.gone = this.gone.map(({ name }) => name);
    if (this.labels.length !== 2)
      notes.doubts.push(`the sheet has ${this.labels.length} ${FTI_LABEL} labels, not 2`);
    for (const [{ name }, rivals] of this.contested) {
      const numbers = rivals.map(({ row }) => row).join(' or ');
      notes.doubts.push(`${name} could be row ${numbers}: give the right one that name`);
    }
    let next = 1;
    return this.rows.flatMap((row) => {
      const { at, length, section } = row;
      const fields: DerivedField[] = [];
      if (at > next) {
        notes.doubts.push(`the sheet leaves out columns ${next}-${at - 1}, which are not read`);
        fields.push({ definition: { at: next, length: at - next, type: 'filler' }, section });
      }
      next = at + length;
      const match = this.matches.get(row);
      if (match) return [...fields, this.keptField(row, match)];
      if (named.includes(row)) return [...fields, this.newField(row)];
      if (row.name === '') notes.doubts.push(`row ${row.row} has no name, so it is not read`);
      return [...fields, { definition: { at, length, type: 'filler' }, section }];
    });
  }

  private keptField(row: SheetRow, { field, sure }: Match): DerivedField {
    const codes = field.codes && (this.catalogue.nameOfCodes(field.codes) ?? [...field.codes]);
    const { keys, doubt, change } = keptTyping(row, field, { ...definitionOf(field), codes });
    const becomesTax = !field.fti && isShownAsTax(row, this.labels);
    const { name } = field;
    // The year indicator changes every year.
    for (const what of field.at === 1 ? [] : [change, becomesTax && 'is now tax data'])
      if (what) this.notes.changed.push(`${name} ${what}`);
    const marks = { personal: field.personal || becomesTax, fti: field.fti || becomesTax };
    const doubts = [!sure && `is taken to be the sheet's "${row.name}", row ${row.row}`, doubt];
    return { ...this.place(row, { ...keys, name, ...marks }, doubts), earlier: field };
  }

  private newField(row: SheetRow): DerivedField {
    const name = this.unusedKey(keysOf(row)[0]!);
    const { keys, doubt } = newTyping(row, name);
    const former = this.formerlyAt(row);
    const shown = isShownAsTax(row, this.labels);
    const index = this.named.indexOf(row);
    const besideTax = [this.named[index - 1], this.named[index + 1]].some(
      (other) => other && (this.matches.get(other)?.field.fti || isShownAsTax(other, this.labels)),
    );
    const why = !shown && whyMaybeTax(row, name, besideTax || former?.fti === true);
    const fti = shown || Boolean(why);
    this.notes.new.push(`${name}${fti ? ' (fti)' : ''}: "${row.name}", row ${row.row}`);
    const field = this.place(row, { ...keys, name, personal: true, fti }, [
      former && `stands where ${former.name} stood: if it is that field, give it that name`,
      why && `is marked fti because ${why}: if it is not tax data, remove the mark`,
      doubt,
    ]);
    return { ...field, remark: ['new', field.remark].filter(Boolean).join('; ') };
  }

  /** The field that is gone, was as long, and had the same neighbour. */
  private formerlyAt(row: SheetRow): Field | undefined {
    const index = this.named.indexOf(row);
    const [before, after] = [-1, 1].map(
      (step) => this.matches.get(this.named[index + step]!)?.field,
    );
    return this.gone.find(
      ({ at, length }) =>
        length === row.length &&
        ((before && at === before.at + before.length) || at + length === after?.at),
    );
  }

  private place(
    { at, length, section }: SheetRow,
    keys: FieldDefinition,
    possible: readonly (string | false | undefined)[],
  ): DerivedField {
    const doubts = possible.flatMap((doubt) => doubt || []);
    this.notes.doubts.push(...doubts.map((doubt) => `${keys.name} ${doubt}`));
    const remark = doubts.length > 0 ? `in doubt: ${doubts.join('; ')}` : undefined;
    return { definition: { ...keys, at, length }, section, remark };
  }

  private unusedKey(wanted: string): string {
    let key = wanted;
    for (let number = 2; this.usedKeys.has(key); number++) key = `${wanted}_${number}`;
    this.usedKeys.add(key);
    return key;
  }
}
