title: Loan Verification Certificate request
source: LVC Request and Response Field Details
format: lvc/request
records:
  - type: HH
    role: header
    length: 55
    match: { at: 1, is: HH }
    fields:
      - { name: transaction_type, at: 1, length: 2, value: HH }
      - { name: origination_system, at: 3, length: 8, type: digits, pad: spaces-right, required: true }
      - { name: destination_system, at: 11, length: 8, type: digits, pad: spaces-right, required: true }
      - { name: transmission_id, at: 19, length: 10 }
      - { name: transmission_date, at: 29, length: 8, type: date, required: true }
      - { name: version_number, at: 37, length: 5 }
      - { at: 42, length: 13, type: filler }
      - { name: terminator, at: 55, length: 1, value: '#' }
  - type: EC
    length: 570
    match: { at: 1, is: EC }
    fields:
      - { name: transaction_type, at: 1, length: 2, value: EC }
      - { name: loan_holder_id, at: 3, length: 8, type: digits, pad: spaces-right, required: true }
      - { name: consolidation_application_id, at: 11, length: 12, type: digits }
      - { name: person_ssn, at: 23, length: 9, type: digits, required: true, personal: true }
      - { name: last_name, at: 32, length: 30, personal: true }
      - { name: first_name, at: 62, length: 30, personal: true }
      - { name: borrower_street_1, at: 92, length: 28, personal: true }
      - { name: borrower_street_2, at: 120, length: 28, personal: true }
      - { name: borrower_city, at: 148, length: 20, personal: true }
      - { name: borrower_state, at: 168, length: 2, codes: states, personal: true }
      - { name: borrower_zip, at: 170, length: 9, personal: true }
      - { name: borrower_telephone, at: 179, length: 10, personal: true }
      - { at: 189, length: 381, type: filler }
      - { name: terminator, at: 570, length: 1, value: '#' }
  - type: TT
    role: trailer
    length: 55
    match: { at: 1, is: TT }
    fields:
      - { name: transaction_type, at: 1, length: 2, value: TT }
      - { name: originating_system, at: 3, length: 8, type: digits, pad: spaces-right, required: true }
      - { name: destination_system, at: 11, length: 8, type: digits, pad: spaces-right, required: true }
      - { name: transmission_id, at: 19, length: 10 }
      - { name: total_records_sent, at: 29, length: 5, type: integer, required: true }
      - { at: 34, length: 21, type: filler }
      - { name: terminator, at: 55, length: 1, value: '#' }
totals:
  - { field: TT.total_records_sent, count: [EC], or: [HH, EC, TT] }
  - { field: TT.originating_system, equals: HH.origination_system, severity: warning }
  - { field: TT.destination_system, equals: HH.destination_system, severity: warning }
  - { field: TT.transmission_id, equals: HH.transmission_id, severity: warning }
