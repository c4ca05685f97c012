import type { Format } from '../../layout/format.js';
import { RecordView } from '../common/record-view.js';
import { checkTerminator } from '../common/terminator.js';
import { checkSupplement, sampleSupplement } from './supplement.js';

/** A record of no known length would take the rest of a file without line ends for its own text. */
const JOINED = '*@8NCLP05';
const NO_LINE_ENDS = 'holds an @8 record too: CommonLine records need line ends between them';

/** For the layout that reads @8 records alone. `whole-file.ts` serves those that read every record. */
export const format: Format = {
  rules({ report }) {
    const order = new LoanOrder();
    return {
      record(record) {
        const view = new RecordView(record, report);
        if (view.type === '@8') checkTerminator(view, 'record_terminator', '*');
        else if (view.text('text').includes(JOINED)) view.error(undefined, NO_LINE_ENDS);
        order.see(view);
        checkSupplement(record, report);
      },
    };
  },

  // The records around an @8 are not defined, so a sample invents none.
  *sample({ count, random, make }) {
    for (let made = 0; made < count; made++) {
      yield make('@8', { disbursements: sampleSupplement(random) });
    }
  },
};

/** An @8 has no key: it belongs to the @1 before it. A file of @8 records alone is an extract. */
class LoanOrder {
  private extract = true;
  private loanOpen = false;
  private firstOfExtract: RecordView | undefined;

  see(view: RecordView): void {
    if (view.type === '@8') {
      if (this.extract) this.firstOfExtract ??= view;
      else if (!this.loanOpen) warnUnattached(view);
      this.loanOpen = false;
      return;
    }
    if (this.extract && this.firstOfExtract) warnUnattached(this.firstOfExtract);
    this.extract = false;
    if (view.type === '@1') this.loanOpen = true;
  }
}

function warnUnattached(view: RecordView): void {
  view.warning(undefined, 'an @8 record must follow an @1 record that has no other');
}
