import type { CellRow, SyntaxContext } from '../../layout/format.js';
import { checkDocument } from './document.js';
import { Draft } from './draft.js';
import { LOAN_INFORMATION, type RecordName } from './elements.js';
import type { GroupPlace } from './place.js';
import { Rejections } from './rejections.js';
import { Totals } from './totals.js';

/** The schema's limit for one student. */
const MOST_LOANS = 60;

/** Numbers a document's records, completes each as its element ends, and keeps the counts. */
export class Records {
  private rows: CellRow[] = [];
  private readonly counts = new Map<RecordName, number>();
  private readonly totals = new Totals();
  private readonly rejections = new Rejections();
  /** The student's LoanInformation so far, and whether an award has taken it in. */
  private loans: { readonly loan: Draft; taken: boolean }[] = [];

  constructor(private readonly context: SyntaxContext) {}

  takeRows(): CellRow[] {
    const { rows } = this;
    this.rows = [];
    return rows;
  }

  start(place: GroupPlace, line: number, parent: Draft | undefined): Draft {
    const draft = new Draft(place, line, parent);
    if (place.shape.name === 'edit') draft.set('level', place.level);
    else if (place.level !== LOAN_INFORMATION) this.number(draft);
    return draft;
  }

  finish(draft: Draft): void {
    const { shape, level } = draft.place;
    this.rejections.noteEdits(draft);
    if (shape.name === 'award' && level === LOAN_INFORMATION) return this.holdLoan(draft);

    if (shape.name === 'award') this.addLoanTo(draft);
    else if (shape.name === 'student') this.releaseLoans();
    else if (shape.name === 'school')
      draft.set('routing_id', draft.get(draft.place.group.fields!.RoutingID!));
    else if (shape.name === 'document') {
      this.rejections.writeTo(draft);
      const students = this.counts.get('student') ?? 0;
      checkDocument(draft, students, this.totals).forEach(this.context.report);
    }
    this.totals.add(draft);
    this.emit(draft);
  }

  private number(draft: Draft): void {
    const { name } = draft.place.shape;
    const position = (this.counts.get(name) ?? 0) + 1;
    this.counts.set(name, position);
    draft.set(`${name}_position`, String(position));
  }

  private emit(draft: Draft): void {
    const { parent } = draft;
    this.rejections.count(draft);
    // LoanInformation is seldom a record, so its edits belong to the student.
    const owner = parent?.place.level === LOAN_INFORMATION ? parent.parent : parent;
    if (!draft.faulty) this.rows.push(draft.toRow(owner));
  }

  private holdLoan(loan: Draft): void {
    if (this.loans.length >= MOST_LOANS) this.releaseLoans();
    if (!loan.faulty) this.loans.push({ loan, taken: false });
  }

  private addLoanTo(award: Draft): void {
    const key = award.get('award_key');
    if (key === '') return;
    const held = this.loans.find(({ loan }) => Number(loan.get('award_key')) === Number(key));
    if (held && award.absorb(held.loan, ['award_type', 'award_key'])) held.taken = true;
  }

  /** LoanInformation that no award took in is an `award` record of its own, so that it is not lost. */
  private releaseLoans(): void {
    for (const { loan, taken } of this.loans) {
      if (taken) continue;
      this.number(loan);
      this.emit(loan);
    }
    this.loans = [];
  }
}
