import type { LayoutDescription } from '../../layout/layout.js';
import type { RecordView } from '../common/record-view.js';

/** By record type: the fields that must be entered, with a known code if they have a list. */
const EDITS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  header: { sender_id: '200', servicer: '201' },
  '00': {
    lender_id: '200',
    year: '204',
    quarter: '205',
    activity: '201',
    origination_activity: '201',
    interest_activity: '201',
    special_allowance_activity: '201',
  },
  '01': { loan_type: '109', fee_code: '010', fee_percent: '009', principal_amount_of_loan: '013' },
  '02': {
    loan_type: '113',
    billing_code: '019',
    ending_principal_balance: '020',
    average_daily_principal_balance: '024',
  },
  '03': {
    billing_code: '033',
    year: '028',
    quarter: '029',
    loan_type: '031',
    special_allowance_category: '030',
    ending_principal_balance: '037',
    average_daily_principal_balance: '038',
  },
  '04': {
    loan_type: '109',
    beginning_principal_balance: '053',
    loan_principal_disbursed: '130',
    interest_capitalized_or_other_principal_increases: '055',
    principal_of_loans_purchased: '056',
    principal_of_loans_cured: '058',
    principal_of_loans_sold: '059',
    principal_paid_by_insurance_claims: '061',
    principal_of_loans_with_guaranty_voided: '062',
    principal_paid_by_borrowers_and_other_reductions: '063',
  },
  '05': {
    loan_type: '082',
    loans_in_school_and_grace: '066',
    loans_in_authorized_deferment: '067',
    loans_current_or_less_than_31_days_past_due: '068',
    loans_31_to_60_days_past_due: '069',
    loans_61_to_90_days_past_due: '070',
    loans_91_to_120_days_past_due: '071',
    loans_121_to_180_days_past_due: '072',
    loans_181_to_270_days_past_due: '073',
    loans_271_days_or_more_past_due: '074',
    claims_filed_not_yet_paid: '079',
  },
};

/** Checks that a record is filled in, and says whether it is. The other edits rely on that. */
export type CheckEntries = (record: RecordView) => boolean;

export function entryChecker({ records }: LayoutDescription): CheckEntries {
  const entries = new Map(
    records.map(({ type, fields }) => [
      type,
      fields
        .map(({ name, codes }) => ({ name, codes, edit: EDITS[type]?.[name] }))
        .filter(({ edit }) => edit),
    ]),
  );
  return (record) => {
    let complete = true;
    for (const { name, codes, edit } of entries.get(record.type) ?? []) {
      if (codes ? codes.includes(record.text(name)) : record.has(name)) continue;
      record.warning(name, codes ? `must be one of ${codes.join(', ')}` : 'must be entered', edit);
      complete = false;
    }
    return complete;
  };
}
