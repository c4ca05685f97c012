import type { Format, RuleContext, Rules } from '../../layout/format.js';
import { RecordView } from '../common/record-view.js';
import { entryChecker } from './entries.js';
import { Invoice } from './invoice.js';
import { sample } from './sample.js';
import { periodOf } from './terms.js';

const INVOICES = 'total_number_of_invoices';

function rules({ layout, report }: RuleContext): Rules {
  const checkEntries = entryChecker(layout);
  /** Each invoice's lender and period. The header's count holds them to under a million. */
  const billed = new Set<string>();
  let invoices = 0;
  let header: RecordView | undefined;
  let invoice: Invoice | undefined;

  function closeInvoice(): void {
    if (!invoice) return;
    invoice.close();
    const key = `${invoice.opening.text('lender_id')} ${periodOf(invoice.opening)}`;
    if (billed.has(key)) {
      invoice.opening.warning(
        undefined,
        'an earlier invoice has the same lender_id, year and quarter',
      );
    }
    billed.add(key);
  }

  function checkSender(sender: RecordView): void {
    // This also rejects a file whose record 00 was skipped, since its lines join another invoice.
    const stated = sender.number(INVOICES);
    if (stated !== invoices) {
      sender.error(INVOICES, `is ${stated}, but ${invoices} invoices were read`, '202');
    }
    if (!checkEntries(sender) || sender.is('servicer', 'Y')) return;
    if (invoices !== 1) {
      sender.warning(INVOICES, 'must be 1 where the sender is a lender', '202');
    } else if (!invoice?.opening.is('lender_id', sender.text('sender_id'))) {
      sender.warning('sender_id', "must be the invoice's lender_id where servicer is N", '200');
    }
  }

  return {
    record(record) {
      const view = new RecordView(record, report);
      if (view.type === 'header') header = view;
      else if (view.type === '00') {
        closeInvoice();
        invoices++;
        invoice = new Invoice(view, checkEntries);
      } else if (view.type !== 'trailer') {
        if (invoice) invoice.add(view);
        else view.error(undefined, `record ${view.type} comes before the first record 00`, '203');
      }
    },
    end() {
      closeInvoice();
      if (header) checkSender(header);
    },
    derive: () => ({ [INVOICES]: invoices }),
  };
}

export const format: Format = { rules, sample };
