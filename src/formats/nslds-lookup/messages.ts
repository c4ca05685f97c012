import type { LayoutDescription } from '../../layout/layout.js';

/** Each field's element, below its record's. The first path is written, in this order; all are read. */
export type Paths = Readonly<Record<string, readonly [string, ...string[]]>>;

/** One of the two lookups: how its records lie in its messages. */
export interface Lookup {
  readonly prefix: string;
  /** The target namespace of its schemas. */
  readonly namespace: string;
  /** Tags that the other lookup's response does not have. */
  readonly distinguishing: readonly string[];
  readonly response: Paths;
  /** The part of the response that follows its items. */
  readonly closing: Paths;
  /** The record that a response repeats. */
  readonly item: { readonly type: string; readonly tag: string; readonly paths: Paths };
  readonly mostBytes: number;
  /** What a request has in place of a last name, for a person who has none. */
  readonly noLastName?: string;
}

export const REQUEST_TAG = 'BORROWERREQUEST';
export const PREFIX = /^IA\d{4}PS/;

export const REQUEST: Paths = {
  ssn: ['SSN'],
  date_of_birth: ['DATEOFBIRTH'],
  last_name: ['LASTNAME', 'FIRSTTWOCHARSOFLASTNAME'],
};

const ECHO: Paths = { ssn: ['SSN'], date_of_birth: ['DOB'], requested_last_name: ['LASTNAME'] };
const STATUS: Paths = { reason_status: ['STATUSFLAG'] };
const NAME: Paths = {
  first_name: ['NSLIDS/FN'],
  middle_initial: ['NSLIDS/MI'],
  last_name: ['NSLIDS/LN'],
};

/** The specification spells the contact's element two ways, and its schema has the older, longer tags. */
function contact(tag: string, older = tag): [string, ...string[]] {
  return [`ORGCON/${tag}`, `ORGCN/${tag}`, `ORGCON/${older}`];
}

const LOAN_LOOKUP: Lookup = {
  prefix: 'IA0000PS',
  namespace: 'http://fsa.ed.gov/nslds',
  distinguishing: ['LSTSCH', 'LO'],
  mostBytes: 32 * 1024,
  response: {
    ...ECHO,
    ...STATUS,
    ...NAME,
    opeid: ['LSTSCH/CODE'],
    school_name: ['LSTSCH/NM'],
    anticipated_completion_date: ['LSTSCH/ACD'],
    enrollment_status: ['LSTSCH/ENROLSTATUS/ENRL'],
    enrollment_effective_date: ['LSTSCH/ENROLSTATUS/ENRLD'],
    certification_date: ['LSTSCH/ENROLSTATUS/CERTD', 'LSTSCH/CERTD'],
  },
  closing: {},
  item: {
    type: 'loan',
    tag: 'LO',
    paths: {
      loan_sequence_number: ['ID'],
      loan_date: ['DT'],
      loan_type: ['TYPE/LT'],
      opeid: ['SCH/CODE'],
      school_name: ['SCH/NM'],
      status_type: ['STATUS/LS'],
      interest_rate: ['INTERESTRATE/IRT'],
      interest_rate_type: ['INTERESTRATE/IRTT'],
      total_amount_disbursed: ['DIS'],
      opb: ['PB'],
      opb_date: ['PBD'],
      oib: ['IB'],
      oib_date: ['IBD'],
      source_of_information: ['CURRENTDPI/SRC', 'CURRENTDPI/SOURCE'],
      external_code: ['CURRENTDPI/DPID', 'CURRENTDPI/VALUE'],
      direct_loan_external_code: ['AWID'],
      contact_first_name: contact('FN', 'FIRSTNAME'),
      contact_last_name: contact('LN', 'LASTNAME'),
      contact_organization_name: contact('NM', 'ORGNAME'),
      contact_address_line_1: contact('AL1', 'ADDRESSLINE1'),
      contact_address_line_2: contact('AL2', 'ADDRESSLINE2'),
      contact_city: contact('CITY'),
      contact_state: contact('ST', 'STATE'),
      contact_zip_code: contact('ZIP'),
      contact_phone: contact('PH', 'PHONE'),
      contact_phone_extension: contact('PHEXT', 'PHONEEXT'),
      contact_organization_code: contact('OC', 'ORGCODE'),
      contact_type: ['CONTACTCD'],
      date_of_first_disbursement: ['DFD'],
      loan_status_date: ['DLS'],
      nslds_label: ['NL'],
      loss_of_subsidy_status: ['LSS'],
      loss_of_subsidy_status_effective_date: ['LSSD'],
      student_ssn: ['SSSN'],
      student_first_name: ['SFN'],
      student_last_name: ['SLN'],
      academic_level: ['AL'],
      joint_consolidation_indicator: ['JCI'],
      underlying_parent_plus_loan_indicator: ['UPI'],
      repayment_plan_type: ['PP'],
      disclosure_date: ['PPD'],
      repayment_suspension_end_date: ['RSED'],
      idr_anniversary_date: ['AND'],
      family_size: ['FSZ'],
    },
  },
};

const TEACH_LOOKUP: Lookup = {
  prefix: 'IA0300PS',
  namespace: 'http://fsa.ed.gov/nslds/teach',
  distinguishing: ['AWARD'],
  mostBytes: Infinity,
  noLastName: 'NL',
  response: { ...ECHO, ...NAME },
  closing: STATUS,
  item: {
    type: 'award',
    tag: 'AWARD',
    paths: {
      school_name: ['SCHL/NAME'],
      opeid: ['SCHL/OPEID'],
      award_id: ['GRANT/AWID'],
      award_type: ['GRANT/AWTP'],
      award_year: ['GRANT/AY'],
      accepted_award_amount: ['GRANT/AA'],
      award_amount_paid_to_date: ['GRANT/TAP'],
      first_disbursement_date: ['GRANT/FDD'],
      grant_date_of_last_update: ['GRANT/AWLU'],
      year_in_school: ['GRANT/AWAL'],
      grant_status: ['STATUS/GS'],
      grant_status_date: ['STATUS/GSD'],
      grant_life_circumstance_type: ['STATUS/LCT'],
      grant_life_circumstance_begin_date: ['STATUS/LCBD'],
      grant_life_circumstance_end_date: ['STATUS/LCED'],
      teacher_years_completed: ['STATUS/TYC'],
      contact_organization_code: ['ORGCON/OC'],
    },
  },
};

export const LOOKUPS = [LOAN_LOOKUP, TEACH_LOOKUP] as const;

export function lookupOf(layout: LayoutDescription): Lookup {
  return layout.records.some(({ type }) => type === 'award') ? TEACH_LOOKUP : LOAN_LOOKUP;
}
