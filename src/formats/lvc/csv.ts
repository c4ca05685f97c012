import type { Format } from '../../layout/format.js';
import { RecordView } from '../common/record-view.js';
import { refuseTotalRow } from '../common/total-row.js';
import {
  Certifications,
  currentDate,
  sampleCertification,
  type CertificationFields,
} from './certification.js';

const FIELDS: CertificationFields = {
  loanType: 'loan_type',
  status: 'loan_status_code',
  principal: 'principal_balance_outstanding',
  interest: 'interest_thru_certification_date',
  fees: 'fees_and_late_charges',
  separation: 'completion_date',
  joint: 'joint_consolidation_flag',
  planStart: 'repaye_paye_ibr_start_date',
};

/** A request leaves all of these empty. A response fills them all. */
const RESPONSE = [
  'certification_date',
  FIELDS.loanType,
  'interest_rate',
  FIELDS.principal,
  FIELDS.interest,
  FIELDS.fees,
  'total_due',
  'first_only_disbursement_date',
  FIELDS.status,
];

export const format: Format = {
  // A request may stop after its own columns.
  unfilledCells: 8,

  rules({ report }) {
    const certifications = new Certifications(FIELDS);
    const today = currentDate();
    return {
      record(record) {
        const loan = new RecordView(record, report);
        refuseTotalRow(loan, ['person_ssn', 'last_name']);
        if (!RESPONSE.some((field) => loan.has(field))) return;

        loan.expectFilled(RESPONSE, 'required in a response');
        if (loan.has('total_due') && loan.units('total_due', 2) !== certifications.owed(loan)) {
          loan.error('total_due', 'not the sum of principal, interest, fees and collection costs');
        }
        if (loan.text('certification_date') > today) {
          loan.warning('certification_date', 'lies in the future');
        }
        certifications.check(loan, today);
      },
      end: () => certifications.settle(),
    };
  },

  *sample({ count, random, make }) {
    for (let made = 0; made < count; made++) {
      const { values, owed } = sampleCertification(FIELDS, random);
      yield make('detail', {
        ...values,
        certification_date: '2015-01-26',
        total_due: owed,
        first_only_disbursement_date: '2008-09-02',
        days_of_economic_hardship_deferment: null,
      });
    }
  },
};
