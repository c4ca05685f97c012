import type { Format } from '../../layout/format.js';
import { RecordView } from '../common/record-view.js';
import { checkTerminator } from '../common/terminator.js';
import { checkLoan, checkSignatures } from './loan-edits.js';
import { RecordOrder } from './record-order.js';
import { releaseOf } from './release.js';
import { sampleFile } from './sample.js';
import { checkSupplement } from './supplement.js';

/** The header's File Identifier Code names the release. */
const HEADER = /^\s*@H.{67}R00(\d)[PT]/;

export const format: Format = {
  recognises: (head, layout) => Number(HEADER.exec(head)?.[1]) === releaseOf(layout).number,

  rules({ layout, report }) {
    const release = releaseOf(layout);
    const order = new RecordOrder(release);
    return {
      record(record) {
        const view = new RecordView(record, report);
        checkTerminator(view, 'record_terminator', '*');
        order.see(view);
        if (view.type === '@1') checkLoan(view, release);
        if (view.type === '@4') checkSignatures(view, ['cosigner_1', 'cosigner_2']);
        if (view.type === '@8') checkSupplement(record, report);
      },
    };
  },

  sample: sampleFile,
};
