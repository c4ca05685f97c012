title: NSLDS TEACH Grant lookup (IA03)
source: NSLDS TEACH Grant Service Interface Control Document, version 7.0
format: nslds-lookup
# Digits that must fill their element are not padded with zeros, so that a short one is reported.
# The lenient fields echo the request.
records:
  - type: request
    fields:
      - { name: prefix, length: 8, codes: [IA0300PS] }
      - { name: ssn, length: 9, type: digits, pad: spaces-right, required: true, personal: true }
      - { name: date_of_birth, length: 10, type: date, mask: MM/DD/CCYY, required: true, personal: true }
      - { name: last_name, length: 2, required: true, personal: true }
      - { name: last_name_tag, length: 23, codes: [LASTNAME, FIRSTTWOCHARSOFLASTNAME] }
  - type: response
    fields:
      - { name: ssn, length: 9, type: digits, pad: spaces-right, required: true, personal: true, lenient: true }
      - { name: date_of_birth, length: 10, type: date, mask: MM/DD/CCYY, required: true, personal: true, lenient: true }
      - { name: requested_last_name, length: 2, required: true, personal: true, lenient: true }
      - { name: reason_status, length: 2, required: true, codes: [O, S, N, M, NA, OM] }
      - { name: first_name, length: 30, personal: true }
      - { name: middle_initial, length: 1, personal: true }
      - { name: last_name, length: 35, personal: true }
  - type: award
    parent: response
    fields:
      - { name: response_ssn, length: 9, type: digits, personal: true, lenient: true }
      - { name: school_name, length: 65 }
      - { name: opeid, length: 8, type: digits, pad: spaces-right, required: true }
      - { name: award_id, length: 21, type: id, personal: true }
      - { name: award_type, length: 2 }
      - { name: award_year, length: 4, type: digits, pad: spaces-right }
      - { name: accepted_award_amount, length: 10, type: decimal, scale: 2, point: explicit, personal: true }
      - { name: award_amount_paid_to_date, length: 10, type: decimal, scale: 2, point: explicit, personal: true }
      - { name: first_disbursement_date, length: 10, type: date, mask: MM/DD/CCYY, required: true }
      - { name: grant_date_of_last_update, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: year_in_school, length: 1, required: true, codes: [0, 1, 2, 3, 4, 5, 6, 7] }
      - { name: grant_status, length: 2, required: true, codes: [AS, LN, LC, DE, DI, CA, SF] }
      - { name: grant_status_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: grant_life_circumstance_type, length: 2, codes: [EP, FM, MO, UK], personal: true }
      - { name: grant_life_circumstance_begin_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: grant_life_circumstance_end_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: teacher_years_completed, length: 2, type: integer }
      - { name: contact_organization_code, length: 8 }
  # A SOAP fault. Any of its text may echo the request.
  - type: fault
    fields:
      - { name: code, personal: true }
      - { name: subcode, personal: true }
      - { name: reason, personal: true }
      - { name: detail, personal: true }
