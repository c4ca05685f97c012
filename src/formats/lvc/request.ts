import type { Format } from '../../layout/format.js';
import { RecordView } from '../common/record-view.js';
import { checkTerminator } from '../common/terminator.js';

/** A response has the end of a date, then its loan status, where a request has the telephone. */
const RESPONSE_TEXT = /^\d{7}[A-Z]{2}/;

export const format: Format = {
  // The two files share their record codes and lengths, so nothing else would show the mistake.
  rules: ({ report }) => ({
    record(record) {
      const view = new RecordView(record, report);
      checkTerminator(view, 'terminator', '#');
      if (RESPONSE_TEXT.test(view.text('borrower_telephone'))) {
        view.error(undefined, 'this is a response, not a request: use the layout lvc/response');
      }
    },
  }),

  *sample({ count, make }) {
    yield make('HH', { version_number: 'V02.0' });
    for (let made = 0; made < count; made++) yield make('EC', { borrower_telephone: '5555550100' });
    yield make('TT');
  },
};
