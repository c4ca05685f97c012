title: Guaranty agency federal receivables backup detail
source: Federal Receivables Backup Detail File Specifications
format: nslds/federal-receivables
records:
  - type: header
    role: header
    length: 300
    match:
      - { at: 1, is: 000000000 }
      - { at: 43, is: &header_title GA FEDERAL RECEIVABLES DETAIL HEADER }
    fields:
      - { name: record_sequence_number, at: 1, length: 9, value: 000000000 }
      - { name: report_begin_date, at: 10, length: 8, type: date, required: true }
      - { name: report_end_date, at: 18, length: 8, type: date, required: true }
      - { at: 26, length: 1, type: filler }
      - { name: create_date, at: 27, length: 8, type: date, required: true }
      - { name: create_time, at: 35, length: 8 }
      - { name: file_description, at: 43, length: 40, value: *header_title }
      - { at: 83, length: 202, type: filler }
      - { name: code_for_ga, at: 285, length: 3, type: id, codes: guaranty-agencies, required: true }
      - { at: 288, length: 13, type: filler }
  - type: detail
    length: 300
    fields:
      - { name: student_ssn, at: 1, length: 9, type: digits, required: true, personal: true }
      - { name: date_of_student_birth, at: 10, length: 8, type: date, personal: true }
      - { name: student_first_name, at: 18, length: 12, personal: true }
      - { name: student_last_name, at: 30, length: 35, personal: true }
      - { name: type_of_loan, at: 65, length: 2, codes: ffel-loan-types, required: true }
      - { name: date_of_guaranty, at: 67, length: 8, type: date }
      - { name: ffel_duplicate_id, at: 75, length: 1 }
      - { name: code_for_original_school, at: 76, length: 8, type: id }
      - { name: loan_external_identification_code, at: 84, length: 21, personal: true }
      - { name: plus_borrower_ssn, at: 105, length: 9, type: digits, personal: true }
      - { name: plus_borrower_date_of_birth, at: 114, length: 8, type: date, personal: true }
      - { name: plus_borrower_first_name, at: 122, length: 12, personal: true }
      - { name: plus_borrower_last_name, at: 134, length: 35, personal: true }
      - { name: amount_of_guaranty, at: 169, length: 6, type: decimal, scale: 0 }
      - { name: date_of_disbursement, at: 175, length: 8, type: date }
      - { name: amount_of_disbursement, at: 183, length: 6, type: decimal, scale: 0 }
      - { name: date_of_outstanding_interest_balance, at: 189, length: 8, type: date }
      - { name: amount_of_outstanding_interest_balance, at: 197, length: 6, type: decimal, scale: 0 }
      - { name: date_of_outstanding_principal_balance, at: 203, length: 8, type: date }
      - { name: amount_of_outstanding_principal_balance, at: 211, length: 6, type: decimal, scale: 0 }
      - { name: date_of_loan_status, at: 217, length: 8, type: date }
      - { name: code_for_loan_status, at: 225, length: 2, codes: nslds-loan-statuses }
      - { name: date_of_maturity, at: 227, length: 8, type: date }
      - { name: period_begin_date, at: 235, length: 8, type: date }
      - { name: period_end_date, at: 243, length: 8, type: date }
      - { name: code_for_servicer, at: 251, length: 6, type: id }
      - { name: code_for_current_holder_lender, at: 257, length: 6, type: id }
      - { name: code_for_originating_ffel_lender, at: 263, length: 6, type: id }
      - { name: responsible_begin_date, at: 269, length: 8, type: date }
      - { name: responsible_end_date, at: 277, length: 8, type: date }
      - { name: code_for_guaranty_agency, at: 285, length: 3, type: id, codes: guaranty-agencies, required: true }
      - { at: 288, length: 13, type: filler }
  - type: trailer
    role: trailer
    length: 300
    match:
      - { at: 1, is: 999999999 }
      - { at: 10, is: &trailer_title GA FEDERAL RECEIVABLES DETAIL TRAILER }
    fields:
      - { name: record_sequence_number, at: 1, length: 9, value: 999999999 }
      - { name: file_description, at: 10, length: 40, value: *trailer_title }
      - { name: total_number_of_detail_records, at: 50, length: 9, type: integer }
      - { name: total_federal_receivables_principal_amount, at: 59, length: 15, type: decimal, scale: 0 }
      - { name: total_federal_receivables_interest_amount, at: 74, length: 15, type: decimal, scale: 0 }
      - { at: 89, length: 196, type: filler }
      - { name: code_for_ga, at: 285, length: 3, type: id, codes: guaranty-agencies, required: true }
      - { at: 288, length: 13, type: filler }
totals:
  - { field: trailer.total_number_of_detail_records, count: [detail] }
  - { field: trailer.total_federal_receivables_principal_amount, sum: [detail.amount_of_outstanding_principal_balance] }
  - { field: trailer.total_federal_receivables_interest_amount, sum: [detail.amount_of_outstanding_interest_balance] }
  - { field: trailer.code_for_ga, equals: header.code_for_ga, severity: warning }
