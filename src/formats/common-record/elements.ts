/** An element that holds others. Any other element is a value, and goes to the field of its name. */
export interface Group {
  /** It makes a record of this type. */
  readonly record?: RecordName;
  /** Goes before the names of the fields inside it. */
  readonly prefix?: string;
  /** The field that gets this element's name. */
  readonly nameIn?: string;
  /** The `level` of the edits inside it, where that is not its record's type. */
  readonly level?: string;
  /** Its fields are numbered, as `cip_1_…`, since it can stand several times. */
  readonly repeats?: boolean;
  /** The values whose fields have another name. */
  readonly fields?: Readonly<Record<string, string>>;
  readonly groups?: Readonly<Record<string, Group>>;
}

export type RecordName = keyof typeof KEYS;

/** The fields of each record that the records inside it repeat. */
export const KEYS = {
  document: ['document_id'],
  school: ['school_position', 'reporting_routing_id', 'attended_routing_id'],
  summary: [],
  student: ['student_position', 'ssn', 'birth_date', 'last_name'],
  award: [
    'award_position',
    'award_type',
    'award_key',
    'financial_award_year',
    'financial_award_number',
    'financial_award_id',
  ],
  disbursement: ['disbursement_position', 'disbursement_number', 'disbursement_sequence_number'],
  edit: [],
} as const;

/** The fields that saigd works out, and that no element may fill. */
export const WORKED_OUT =
  /^(namespace|level|nil_fields|unknown_elements|reject(ed|ion)_.*|.*_position|(source|destination|school|summary|award)_type)$/;

export const ROOT = 'CommonRecord';
export const LOAN_INFORMATION = 'loan_information';

export const AWARD_TYPES = [
  'Pell',
  'DLSubsidized',
  'DLUnsubsidized',
  'DLPLUS',
  'TEACH',
  'Counseling',
];

const EditProcessResult: Group = { record: 'edit' };
const Response: Group = { groups: { EditProcessResult } };
const summary: Group = { record: 'summary', nameIn: 'summary_type' };

const Contacts: Group = {
  groups: {
    PermanentAddress: { prefix: 'permanent_' },
    TemporaryAddress: { prefix: 'temporary_' },
    Phone: {},
    Email: {},
  },
};

const person = {
  Index: {},
  PersonIdentifiers: { groups: { DriversLicense: {} } },
  Birth: {},
  Name: {},
  Contacts,
  Citizenship: {},
  Note: {},
  Response,
};

const Endorser: Group = {
  prefix: 'endorser_',
  groups: { Index: {}, Name: {}, DriversLicense: {}, Contacts, Citizenship: {} },
};

const award: Group = {
  record: 'award',
  nameIn: 'award_type',
  groups: {
    Note: {},
    Borrower: { prefix: 'borrower_', level: 'borrower', groups: person },
    Response: { groups: { Endorser, EditProcessResult } },
    Disbursement: {
      record: 'disbursement',
      groups: { CIP: { repeats: true }, Note: {}, Response },
    },
  },
};

const DLLoanInformation: Group = {
  record: 'award',
  nameIn: 'award_type',
  level: LOAN_INFORMATION,
  groups: { Response: { ...Response, prefix: 'loan_information_' } },
};

const Student: Group = {
  record: 'student',
  groups: {
    ...person,
    DLLoanInformation,
    ...each(AWARD_TYPES, award),
  },
};

const ReportingSchool: Group = {
  record: 'school',
  nameIn: 'school_type',
  fields: { RoutingID: 'reporting_routing_id' },
  groups: {
    ReportedFinancialSummary: summary,
    AttendedSchool: {
      record: 'school',
      nameIn: 'school_type',
      fields: { RoutingID: 'attended_routing_id' },
      groups: { Student, Response },
    },
    Response: { groups: { ResponseFinancialSummary: summary, EditProcessResult } },
  },
};

export const DOCUMENT: Group = {
  record: 'document',
  groups: {
    TransmissionData: {
      groups: { Source: party('source'), Destination: party('destination'), Software: {} },
    },
    ReportingSchool,
    Response,
  },
};

function party(side: string): Group {
  const kinds = ['School', 'ThirdPartyServicer', 'Guarantor', 'Lender', 'Other', 'COD'];
  return { prefix: `${side}_`, groups: each(kinds, { nameIn: `${side}_type` }) };
}

function each(names: readonly string[], group: Group): Record<string, Group> {
  return Object.fromEntries(names.map((name) => [name, group]));
}
