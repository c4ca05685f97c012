import type { Format } from '../../layout/format.js';
import { RecordView } from '../common/record-view.js';
import { checkStudent, sampleSchoolCode } from './student.js';

export const format: Format = {
  // An error record names no award year, so its content would give another year's file this class.
  recognises: () => false,

  rules: ({ report }) => ({ record: (record) => checkStudent(new RecordView(record, report)) }),

  *sample({ count, random, make }) {
    for (let made = 0; made < count; made++) {
      yield make('error', { federal_school_code: sampleSchoolCode(random) });
    }
  },
};
