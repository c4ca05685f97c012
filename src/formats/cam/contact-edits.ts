import { type CamRecord, isPlausibleNumber } from './cam-record.js';

export function checkLeadingSpace(record: CamRecord, field: string): void {
  if (record.text(field).startsWith(' ')) record.fail(field, '102', 'starts with a space');
}

export function checkName(record: CamRecord, prefix: string): void {
  const last = `${prefix}last_name`;
  const first = `${prefix}first_name`;
  checkLeadingSpace(record, last);
  checkLeadingSpace(record, first);
  if (record.is(last, 'NLN') && record.is(first, 'NFN')) {
    record.fail(last, '156', 'a person must have a first or a last name');
  }
}

/**
 * An address is whole or absent. Besides street, city, state and ZIP code, a whole one has the
 * fields in `also`, and those in `always`, which are filled even where there is no address.
 */
export function checkAddress(
  record: CamRecord,
  prefix: string,
  { also = [], always = [] }: { also?: readonly string[]; always?: readonly string[] } = {},
): void {
  const state = `${prefix}state`;
  const country = `${prefix}country`;
  const zip = `${prefix}zip_postal_code`;
  if (record.text(zip).includes('-')) record.fail(zip, '011', 'contains a hyphen');
  if (record.is(state, 'FC')) {
    if (!record.has(country)) record.fail(country, '177', 'must be filled for a foreign address');
    return;
  }
  if (record.has(country)) record.fail(state, '168', 'must be FC when a country is given');
  if (!/^(\d{5}|\d{9})?$/.test(record.text(zip))) record.fail(zip, '014', 'is not 5 or 9 digits');
  const parts = [`${prefix}street_address_1`, `${prefix}city`, state, zip, ...also];
  record.requireWith(parts, [...parts, ...always], '167');
}

export function checkPhoneNumber(record: CamRecord, field: string): void {
  if (!record.is(field, '', 'N/A') && !isPlausibleNumber(record.text(field))) {
    record.fail(field, '014', 'is neither a phone number nor N/A');
  }
}

/** A reference's or an endorser's phone, which has no date. */
export function checkPhone(record: CamRecord, prefix: string): void {
  const number = `${prefix}phone_number`;
  checkPhoneNumber(record, number);
  record.requireWith([number], [`${prefix}phone_validity_indicator`], '171');
}

/** The borrower's three phones. */
export function checkDatedPhones(record: CamRecord): void {
  for (const place of ['home', 'work', 'other']) {
    const number = `${place}_phone_number`;
    const validity = `${place}_phone_validity_indicator`;
    const date = `${place}_phone_effective_date`;
    checkPhoneNumber(record, number);
    record.notAfterAsOf(date);
    // A blank number with the indicator N means that the sender knows of no phone.
    if (!record.has(number) && record.is(validity, 'N')) continue;
    // Type 40 always has the indicator, so there it does not say that a phone is being reported.
    const triggers = record.type === '40' ? [number, date] : [number, validity, date];
    record.requireWith(triggers, [number, validity, date], '171');
  }
}
