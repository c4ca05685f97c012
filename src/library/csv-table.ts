import { csvHeader } from '../layout/decode/row-text.js';
import { type Layout, hasHierarchy } from '../layout/layout.js';
import type { OptionNames } from '../layout/option-names.js';
import { type Selection, isWritten } from '../layout/selection.js';
import { UsageError } from '../system/errors.js';
import { LF } from '../text/lines.js';
import type { BatchOutput } from './decode-file.js';

type Columns = Selection & { readonly lineNumbers?: boolean };

/** One CSV file for all the batches of a file: a header row, then records of one type. */
export class CsvTable {
  private layout: Layout | undefined;
  private type: string | undefined;
  private headed = false;

  constructor(
    private readonly write: (bytes: Uint8Array) => Promise<void>,
    private readonly optionNames: OptionNames,
    private readonly columns: Columns = {},
  ) {}

  /** Unless `chosen` names it, the type is that of the details which the file turns out to hold. */
  outputFor(layout: Layout, chosen: string | undefined): BatchOutput {
    if ((this.layout ??= layout).id !== layout.id) {
      throw new UsageError(
        `one CSV file cannot hold both ${this.layout.id} and ${layout.id}; unwrap the batches first`,
      );
    }
    const types = chosen === undefined ? detailTypes(layout, this.columns) : [chosen];
    const only = types.length === 1 ? types[0] : undefined;
    // A block's rows come one type at a time. The first type's are held back, so that a file of
    // mixed types is refused before anything is written.
    let held: Buffer | undefined;
    let started = false;
    const release = async (): Promise<void> => {
      if (held) await this.writeRows(held, true);
      held = undefined;
    };

    return {
      format: 'csv',
      only,
      ...this.columns,
      write: async (bytes, type = '') => {
        if (!types.includes(type)) return;
        if ((this.type ??= type) !== type) {
          throw new UsageError(
            `a CSV file holds one record type, and this file has both ${this.type} and ${type}; ` +
              `choose one of ${layout.id} with ${this.optionNames.record}: ${types.join(', ')}`,
          );
        }
        const first = !started;
        started = true;
        await release();
        if (first && only === undefined) held = Buffer.from(bytes);
        else await this.writeRows(bytes, first);
      },
      accepted: async () => {
        await release();
        // Without its header row, a table of no records would look like a failed export.
        const record = layout.records.find(({ type }) => type === only);
        if (record && !this.headed)
          await this.writeRows(csvHeader(record, hasHierarchy(layout), this.columns), true);
      },
    };
  }

  private writeRows(bytes: Uint8Array, withHeader: boolean): Promise<void> {
    const rows = withHeader && this.headed ? bytes.subarray(bytes.indexOf(LF) + 1) : bytes;
    this.headed = true;
    return this.write(rows);
  }
}

function detailTypes(layout: Layout, { fields, omit }: Selection): string[] {
  const kept = layout.records.filter(
    (record) => !record.ignore && isWritten(record, { fields, omit }),
  );
  const details = kept.filter(({ role }) => role === 'detail');
  return (details.length > 0 ? details : kept).map(({ type }) => type);
}
