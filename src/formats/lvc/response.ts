import type { Format } from '../../layout/format.js';
import { RecordView } from '../common/record-view.js';
import { fill } from '../common/sample-values.js';
import { checkTerminator } from '../common/terminator.js';
import {
  Certifications,
  currentDate,
  sampleCertification,
  type CertificationFields,
} from './certification.js';

const FIELDS: CertificationFields = {
  loanType: 'loan_type_code',
  status: 'loan_status',
  principal: 'principal_outstanding_loan_amt',
  interest: 'interest_outstanding',
  fees: 'fees_and_late_charges',
  separation: 'separation_date',
  joint: 'joint_consolidation_indicator',
  planStart: 'repaye_ibr_paye_start_date',
};

const CONSOLIDATION_TYPES = ['9', 'E', 'J', 'K', 'O', 'V'];
const CONSOLIDATION_STATUSES = ['AV', 'BA', 'DE', 'DN', 'DS', 'FB', 'GR', 'RP', 'TD'];
const SUBSIDIZED_TYPES = ['A', 'D', 'E', 'O', '0', '9'];

const editField = (edit: number): string => `exception_edit_${edit}`;
const EDITS = [2, 3, 4, 5, 6, 7, 8, 11, 12, 13, 15, 16, 17].map(editField);
const RESERVED_EDITS = [1, 9, 10, 14, 18, 19, 20, 21].map(editField);

export const format: Format = {
  rules({ report }) {
    const certifications = new Certifications(FIELDS);
    let today = currentDate();
    return {
      record(record) {
        const view = new RecordView(record, report);
        checkTerminator(view, 'terminator', '#');
        if (view.type === 'HH') today = view.text('transmission_date') || today;
        // N says that the holder has no data to certify.
        if (view.type !== 'EC' || view.is('data_availability_indicator', 'N')) return;
        certifications.check(view, today);
        checkLoanType(view);
        checkEdits(view);
      },
      end: () => certifications.settle(),
    };
  },

  *sample({ count, random, make }) {
    yield make('HH', { transmission_date: '2015-01-26', version_number: 'V02.0' });
    for (let made = 0; made < count; made++) {
      yield make('EC', {
        ...sampleCertification(FIELDS, random).values,
        data_availability_indicator: 'Y',
        ...fill(EDITS, 'P'),
        ...fill(RESERVED_EDITS, null),
        days_of_economic_hardship_deferment_used: null,
      });
    }
    yield make('TT');
  },
};

function checkLoanType(loan: RecordView): void {
  const { loanType, status, planStart } = FIELDS;
  if (loan.is(loanType, ...CONSOLIDATION_TYPES) && !loan.is(status, ...CONSOLIDATION_STATUSES)) {
    loan.warning(status, 'not a status of a consolidation loan');
  }
  if (loan.has(planStart) && !loan.is(loanType, ...SUBSIDIZED_TYPES)) {
    loan.warning(planStart, `only for the loan types ${SUBSIDIZED_TYPES.join(', ')}`);
  }
}

function checkEdits(loan: RecordView): void {
  const field = 'data_availability_indicator';
  const failed = EDITS.some((edit) => loan.is(edit, 'F'));
  if (failed && loan.is(field, 'Y')) loan.warning(field, 'is Y, but an exception edit failed');
  if (!failed && loan.is(field, 'X')) loan.warning(field, 'is X, but no exception edit failed');
}
