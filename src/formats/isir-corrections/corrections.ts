import type { Format } from '../../layout/format.js';
import { listItems } from '../common/list-items.js';
import { RecordView } from '../common/record-view.js';
import { checkStudent, sampleSchoolCode } from './student.js';

const CORRECTIONS = 12;
const EARLIEST_BIRTH = '1900-01-01';

export const format: Format = {
  rules({ report }) {
    const today = new Date().toISOString().slice(0, 10);
    return {
      record(record) {
        const student = new RecordView(record, report);
        checkStudent(student);
        const born = student.text('student_date_of_birth');
        if (born && (born < EARLIEST_BIRTH || born > today)) {
          student.warning('student_date_of_birth', `must be from ${EARLIEST_BIRTH} to today`);
        }
        for (const item of listItems(record, 'corrections', report)) {
          if (item.has('field_data'))
            item.expectFilled(['ede_field_number'], 'required where there is field data');
        }
      },
    };
  },

  *sample({ count, random, make }) {
    for (let made = 0; made < count; made++) {
      const used = random.integer(1, CORRECTIONS);
      const corrections = Array.from({ length: CORRECTIONS }, (_, index) => ({
        ede_field_number: index < used ? String(101 + index) : null,
        field_data: index < used ? 'SAMPLE' : null,
      }));
      yield make('correction', { federal_school_code: sampleSchoolCode(random), corrections });
    }
  },
};
