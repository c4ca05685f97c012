title: Loan Verification Certificate response
source: LVC Request and Response Field Details
fileNames: ['LVCRES_*.txt']
format: lvc/response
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
      - { name: borrower_city, at: 92, length: 20, personal: true }
      - { name: loan_identification_number, at: 112, length: 23, personal: true }
      - { name: loan_type_code, at: 135, length: 1, required: true, codes: lvc-loan-types }
      - { name: interest_rate, at: 136, length: 6, type: decimal, scale: 4, required: true }
      - { name: interest_per_day, at: 142, length: 4, type: decimal, scale: 2 }
      - { name: principal_outstanding_loan_amt, at: 146, length: 8, type: decimal, scale: 2 }
      - { name: interest_outstanding, at: 154, length: 8, type: decimal, scale: 2 }
      - { name: fees_and_late_charges, at: 162, length: 8, type: decimal, scale: 2 }
      - { name: collection_costs, at: 170, length: 8, type: decimal, scale: 2 }
      - { name: first_disbursement_date, at: 178, length: 8, type: date, required: true }
      - { name: loan_status, at: 186, length: 2, required: true, codes: lvc-loan-statuses }
      - { name: separation_date, at: 188, length: 8, type: date }
      - { name: joint_consolidation_indicator, at: 196, length: 1, codes: [Y, N] }
      - { name: pay_to_name, at: 197, length: 50 }
      - { name: pay_to_street_1, at: 247, length: 28 }
      - { name: pay_to_street_2, at: 275, length: 28 }
      - { name: pay_to_city, at: 303, length: 20 }
      - { name: pay_to_state_code, at: 323, length: 2, codes: states }
      - { name: pay_to_zip_code, at: 325, length: 9 }
      - { name: pay_to_phone_number, at: 334, length: 10 }
      - { name: pay_to_fax_number, at: 344, length: 10 }
      - { name: contact_name, at: 354, length: 50, personal: true }
      - { name: loan_holder_data, at: 404, length: 30, personal: true }
      - { name: data_availability_indicator, at: 434, length: 1, codes: [Y, N, X] }
      # Edits 1, 9, 10, 14 and 18 to 21 are reserved: whatever they hold is kept.
      - { name: exception_edit_1, at: 435, length: 1 }
      - { name: exception_edit_2, at: 436, length: 1, codes: [P, F] }
      - { name: exception_edit_3, at: 437, length: 1, codes: [P, F] }
      - { name: exception_edit_4, at: 438, length: 1, codes: [P, F] }
      - { name: exception_edit_5, at: 439, length: 1, codes: [P, F] }
      - { name: exception_edit_6, at: 440, length: 1, codes: [P, F] }
      - { name: exception_edit_7, at: 441, length: 1, codes: [P, F] }
      - { name: exception_edit_8, at: 442, length: 1, codes: [P, F] }
      - { name: exception_edit_9, at: 443, length: 1 }
      - { name: exception_edit_10, at: 444, length: 1 }
      - { name: exception_edit_11, at: 445, length: 1, codes: [P, F] }
      - { name: exception_edit_12, at: 446, length: 1, codes: [P, F] }
      - { name: exception_edit_13, at: 447, length: 1, codes: [P, F] }
      - { name: exception_edit_14, at: 448, length: 1 }
      - { name: exception_edit_15, at: 449, length: 1, codes: [P, F] }
      - { name: exception_edit_16, at: 450, length: 1, codes: [P, F] }
      - { name: exception_edit_17, at: 451, length: 1, codes: [P, F] }
      - { name: exception_edit_18, at: 452, length: 1 }
      - { name: exception_edit_19, at: 453, length: 1 }
      - { name: exception_edit_20, at: 454, length: 1 }
      - { name: exception_edit_21, at: 455, length: 1 }
      - { name: repaye_ibr_paye_start_date, at: 456, length: 8, type: date }
      - { name: days_of_economic_hardship_deferment_used, at: 464, length: 4, type: integer }
      - { name: comments, at: 468, length: 102, personal: true }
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
