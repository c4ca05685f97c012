import type { Draft } from './draft.js';
import type { RecordName } from './elements.js';

/** The schema allows 100 in each Response, and a PLUS award has two of those. */
const EDITS_KEPT = 200;
const CODES_SHOWN = 50;
const LINES_SHOWN = 10;
const NO_EDIT = 'no edit code';

/** The types of record that COD can reject inside a document that it accepts. */
export const REJECTABLE: readonly RecordName[] = ['school', 'student', 'award', 'disbursement'];
const CODE_FIELDS = ['response_code', 'borrower_response_code', 'loan_information_response_code'];

/** Counts what COD rejected, and notes the edits' codes and lines. It keeps no value. */
export class Rejections {
  private readonly counts = new Map<RecordName, number>();
  private readonly edits = new Map<string, { count: number; lines: number[] }>();
  private unlisted = 0;

  /** An edit on something that was accepted is only advice, and is left out. */
  noteEdits(draft: Draft): void {
    if (draft.place.shape.name === 'edit') {
      const { edits } = draft.parent!;
      const code = draft.get('response_error_code');
      if (edits.length < EDITS_KEPT) edits.push({ code, line: draft.line });
    } else if (isRejected(draft)) {
      for (const { code, line } of draft.edits)
        this.note(/^[A-Za-z\d]{1,3}$/.test(code) ? `edit ${code}` : NO_EDIT, line);
      if (draft.edits.length === 0 && draft.parent) this.note(NO_EDIT, draft.line);
    }
  }

  count(draft: Draft): void {
    const { name } = draft.place.shape;
    if (isRejected(draft)) this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
  }

  writeTo(document: Draft): void {
    for (const name of REJECTABLE)
      document.set(`rejected_${name}s`, String(this.counts.get(name) ?? 0));
    const edits = [...this.edits].map(([edit, { count, lines }]) => {
      const times = count > lines.length ? ` (${count} in all)` : '';
      return `${edit} on line${lines.length > 1 ? 's' : ''} ${lines.join(', ')}${times}`;
    });
    if (this.unlisted > 0) edits.push(`${this.unlisted} with other codes`);
    document.set('rejection_edits', edits.join('; '));
  }

  private note(edit: string, line: number): void {
    const seen = this.edits.get(edit) ?? { count: 0, lines: [] };
    if (seen.count === 0 && this.edits.size >= CODES_SHOWN) this.unlisted++;
    else this.edits.set(edit, seen);
    seen.count++;
    if (seen.lines.length < LINES_SHOWN && !seen.lines.includes(line)) seen.lines.push(line);
  }
}

function isRejected(draft: Draft): boolean {
  if (!draft.parent) return ['R', 'D'].includes(draft.get('document_status_code'));
  return CODE_FIELDS.some((field) => draft.get(field) === 'R');
}
