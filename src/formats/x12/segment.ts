import type { Finding } from '../../layout/findings.js';
import type { CellRow, SyntaxContext } from '../../layout/format.js';

/** A row as the checks see it: elements by their number, and findings that carry its place. */
export class Segment {
  readonly id: string;

  constructor(
    private readonly row: CellRow,
    private readonly report: SyntaxContext['report'],
  ) {
    this.id = row.type.type;
  }

  /** Element 3 of BGN is BGN03. An absent one is `''`. */
  element(position: number): string {
    const { cells } = this.row;
    return position <= cells.length ? cells[position - 1]!.trim() : '';
  }

  has(position: number): boolean {
    return this.element(position) !== '';
  }

  /** Whether it has this id, and this qualifier as its first element. */
  is(id: string, qualifier: string): boolean {
    return this.id === id && this.element(1) === qualifier;
  }

  /** Such as `BGN03`. */
  designator(position: number): string {
    return this.id + String(position).padStart(2, '0');
  }

  /** `position` is undefined where the whole segment is at fault. */
  error(position: number | undefined, message: string): void {
    this.add('error', position, message, undefined);
  }

  /** `code` is the name of a syntax note. */
  warning(position: number | undefined, message: string, code?: string): void {
    this.add('warning', position, message, code);
  }

  private add(
    severity: Finding['severity'],
    position: number | undefined,
    message: string,
    code: string | undefined,
  ): void {
    const field = position === undefined ? undefined : this.row.type.fields[position - 1]?.name;
    this.report({ severity, message, line: this.row.line, record: this.id, field, code });
  }
}
