title: Borrower outstanding balances
source: Loan-Level Borrower Outstanding Balance (BOB) File Interface Control Document, version 8.0
classes: { production: [NSLBOBOP], test: [NSTBOBOP] }
records:
  - type: 000
    role: header
    length: 150
    match: { at: 1, is: 000 }
    fields:
      - { name: record_type, at: 1, length: 3, value: 000 }
      - { name: header_sort_key, at: 4, length: 9, value: '', sortKey: true }
      - { name: header_title, at: 13, length: 35, value: BORROWER OUTSTANDING BALANCE FILE }
      - { name: submittal_date_time, at: 48, length: 20, type: timestamp, required: true }
      - { at: 68, length: 83, type: filler }
  - type: 001
    length: 197
    match: { at: 1, is: 001 }
    fields:
      - { name: record_type, at: 1, length: 3, value: 001 }
      - { name: borrower_ssn, at: 4, length: 9, type: digits, required: true, personal: true }
      - { name: borrower_first_name, at: 13, length: 35, required: true, personal: true }
      - { name: borrower_middle_name, at: 48, length: 35, personal: true }
      - { name: borrower_last_name, at: 83, length: 35, required: true, personal: true }
      - { name: borrower_dob, at: 118, length: 8, type: date, nullAs: zeros, personal: true }
      - { name: borrower_identifier, at: 126, length: 13, type: digits, required: true, personal: true }
      - { name: award_id, at: 139, length: 21, personal: true }
      - { name: nslds_label, at: 160, length: 17, required: true, personal: true }
      - { name: loan_type, at: 177, length: 2, codes: nslds-loan-types, required: true }
      - { name: earliest_disbursement_date, at: 179, length: 8, type: date, nullAs: zeros }
      - { name: most_recent_balance_date, at: 187, length: 8, type: date, nullAs: zeros }
      - { name: outstanding_balance_indicator, at: 195, length: 1, codes: [Y, N], required: true }
      - { name: current_loan_status, at: 196, length: 2, codes: nslds-loan-statuses, required: true }
  - type: 999
    role: trailer
    length: 150
    match: { at: 1, is: 999 }
    fields:
      - { name: record_type, at: 1, length: 3, value: 999 }
      - { name: trailer_sort_key, at: 4, length: 9, value: 999999999, sortKey: true }
      - { name: count_of_detail_records, at: 13, length: 9, type: integer }
      - { at: 22, length: 129, type: filler }
totals:
  - { field: 999.count_of_detail_records, count: [001] }
