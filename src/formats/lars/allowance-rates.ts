import { CONVERTED, isOneOf, isOutside, PLUS_OR_SLS, type Rate, STAFFORD } from './terms.js';

/** An edit of Part III. It applies to a line whose values are in every list that the edit gives. */
export interface RateEdit {
  readonly edit: string;
  readonly loanTypes?: readonly string[];
  readonly categories?: readonly string[];
  readonly billingCodes?: readonly string[];
  readonly allows: (rate: Rate) => boolean;
}

type Allows = RateEdit['allows'];
const only =
  (...rates: Rate[]): Allows =>
  (rate) =>
    isOneOf(rate, ...rates);
const not =
  (...rates: Rate[]): Allows =>
  (rate) =>
    !isOneOf(rate, ...rates);
const within =
  (least: number, most: number): Allows =>
  (rate) =>
    !isOutside(rate, least, most);

const VARIABLE = ['VAR', 'CVAR'];
const plus = (edit: string, categories: string[], allows: Allows): RateEdit => ({
  edit,
  loanTypes: PLUS_OR_SLS,
  categories,
  allows,
});

/** A line fails the first edit it breaks. Clauses that an earlier edit covers are left out. */
export const RATE_EDITS: readonly RateEdit[] = [
  plus('081', ['SE', 'SG', 'SH', 'XE', 'XH', 'CD'], only('EVAR')),
  plus('090', ['SA'], only(9)),
  plus('091', ['SB'], only(12, 14)),
  plus('092', ['SC'], only(12, 14, ...VARIABLE)),
  plus('093', ['SD'], only(...VARIABLE)),
  plus('094', ['XA'], only(9)),
  plus('095', ['XB'], only(12, 14, ...VARIABLE)),
  plus('096', ['XC'], only(12, 14, ...VARIABLE)),
  {
    edit: '044',
    loanTypes: [...STAFFORD, 'CL'],
    categories: ['SE', 'XE', 'SH', 'XH', 'SJ', 'XJ'],
    allows: not(...VARIABLE),
  },
  { edit: '044', loanTypes: STAFFORD, categories: ['SD', 'CA', 'CB'], allows: not(...VARIABLE) },
  { edit: '044', loanTypes: ['SF'], categories: ['SA', 'SB', 'XA'], allows: not(10) },
  {
    edit: '044',
    loanTypes: ['SF'],
    categories: ['XB', 'SD'],
    billingCodes: ['BC'],
    allows: not(10),
  },
  { edit: '044', loanTypes: ['CL'], categories: ['SL', 'XL', 'CC'], allows: within(3, 8.25) },
  {
    edit: '048',
    loanTypes: [...STAFFORD, 'PL'],
    categories: ['SG', 'SH', 'SJ', 'SK', 'XG', 'XH', 'XK', 'CA', 'CB', 'CD'],
    allows: only('EVAR'),
  },
  { edit: '050', loanTypes: ['SF'], allows: within(0, 10) },
  { edit: '050', loanTypes: ['SF'], allows: not(...VARIABLE) },
  {
    edit: '051',
    categories: ['SA', 'SB', 'SC', 'SL', 'XA', 'XB', 'XC', 'XL', 'CC'],
    allows: not('EVAR'),
  },
  { edit: '124', loanTypes: [...PLUS_OR_SLS, 'CL'], allows: not('FVARX', ...CONVERTED) },
  { edit: '134', loanTypes: ['SU'], categories: ['SD', 'XB'], allows: not('FVARX') },
  { edit: '042', loanTypes: STAFFORD, billingCodes: ['BC'], allows: within(7, 10) },
  {
    edit: '042',
    loanTypes: PLUS_OR_SLS,
    billingCodes: ['BC'],
    allows: only(9, 12, 14, 'EVAR', ...VARIABLE),
  },
  { edit: '042', loanTypes: ['SU', 'CL'], billingCodes: ['BC'], allows: not(...VARIABLE) },
];
