title: Guaranty agency yearly reasonability file
source: Annual Reasonability File Layouts
format: nslds/reasonability-yearly
records:
  - type: header
    role: header
    length: 400
    match:
      - { at: 1, is: 000000000 }
      - { at: 43, is: &header_title [GA REASONABLITY ANNUAL BACKUP DETAIL HEADER, GA REASONABILITY ANNUAL BACKUP DETAIL HEADER] }
    fields:
      - { name: record_sequence_number, at: 1, length: 9, value: 000000000 }
      - { name: report_begin_date, at: 10, length: 8, type: date, required: true }
      - { name: report_end_date, at: 18, length: 8, type: date, required: true }
      - { at: 26, length: 1, type: filler }
      - { name: create_date, at: 27, length: 8, type: date, required: true }
      - { name: create_time, at: 35, length: 8 }
      - { name: file_description, at: 43, length: 44, value: *header_title }
      - { at: 87, length: 205, type: filler }
      - { name: code_for_ga, at: 292, length: 3, type: id, codes: guaranty-agencies, required: true }
      - { at: 295, length: 106, type: filler }
  - type: detail
    length: 400
    fields:
      - { name: student_ssn, at: 1, length: 9, type: digits, required: true, personal: true }
      - { name: date_of_student_birth, at: 10, length: 8, type: date, personal: true }
      - { name: student_first_name, at: 18, length: 12, personal: true }
      - { name: student_last_name, at: 30, length: 35, personal: true }
      - { name: type_of_loan, at: 65, length: 2, codes: ffel-loan-types, required: true }
      - { name: date_of_guaranty, at: 67, length: 8, type: date }
      - { name: indicator_of_separate_loan, at: 75, length: 1 }
      - { name: code_for_original_school, at: 76, length: 8, type: id }
      - { name: ga_unique_loan_id, at: 84, length: 21, personal: true }
      - { name: plus_borrower_ssn, at: 105, length: 9, type: digits, personal: true }
      - { name: plus_borrower_date_of_birth, at: 114, length: 8, type: date, personal: true }
      - { name: plus_borrower_first_name, at: 122, length: 12, personal: true }
      - { name: plus_borrower_last_name, at: 134, length: 35, personal: true }
      - { name: amount_of_guaranty, at: 169, length: 11, type: decimal, scale: 0 }
      - { name: date_of_disbursement, at: 180, length: 8, type: date }
      - { name: amount_of_disbursement, at: 188, length: 11, type: decimal, scale: 0 }
      - { name: date_of_cancellation, at: 199, length: 8, type: date, nullAs: zeros }
      - { name: amount_of_cancellation, at: 207, length: 11, type: decimal, scale: 0 }
      - { name: net_guaranty, at: 218, length: 11, type: decimal, scale: 0, sign: leading }
      - { name: date_of_outstanding_principal_balance, at: 229, length: 8, type: date }
      - { name: amount_of_outstanding_principal_balance, at: 237, length: 11, type: decimal, scale: 0 }
      - { name: date_of_loan_status, at: 248, length: 8, type: date }
      - { name: code_for_loan_status, at: 256, length: 2, codes: nslds-loan-statuses }
      - { name: date_of_maturity, at: 258, length: 8, type: date }
      - { name: period_begin_date, at: 266, length: 8, type: date }
      - { name: period_end_date, at: 274, length: 8, type: date }
      - { name: code_for_servicer, at: 282, length: 6, type: id }
      - { name: code_for_current_holder_lender, at: 288, length: 6, type: id }
      - { name: code_for_originating_ffel_lender, at: 294, length: 6, type: id }
      - { name: indicator_for_exclusion_of_cancellation_amount, at: 300, length: 1 }
      - { name: responsible_begin_date, at: 301, length: 8, type: date }
      - { name: responsible_end_date, at: 309, length: 8, type: date }
      - { name: code_for_ga, at: 317, length: 3, type: id, codes: guaranty-agencies, required: true }
      - { name: loan_deletion_indicator, at: 320, length: 1, codes: [Y] }
      - { name: federal_default_fee_indicator, at: 321, length: 1 }
      - { name: nslds_system_create_date, at: 322, length: 8, type: date }
      - { at: 330, length: 71, type: filler }
  - type: trailer
    role: trailer
    length: 400
    match:
      - { at: 1, is: 999999999 }
      - { at: 10, is: &trailer_title [GA REASONABLITY ANNUAL BACKUP DETAIL TRAILER, GA REASONABILITY ANNUAL BACKUP DETAIL TRAILER] }
    fields:
      - { name: record_sequence_number, at: 1, length: 9, value: 999999999 }
      - { name: file_description, at: 10, length: 46, value: *trailer_title }
      - { name: total_number_of_detail_records, at: 56, length: 9, type: integer }
      - { name: total_guaranty_amount, at: 65, length: 15, type: decimal, scale: 0 }
      - { name: total_cancellation_amount, at: 80, length: 15, type: decimal, scale: 0 }
      - { name: total_net_guaranty_amount, at: 95, length: 15, type: decimal, scale: 0, sign: leading }
      - { at: 110, length: 182, type: filler }
      - { name: code_for_ga, at: 292, length: 3, type: id, codes: guaranty-agencies, required: true }
      - { at: 295, length: 106, type: filler }
totals:
  - { field: trailer.total_number_of_detail_records, count: [detail] }
  - { field: trailer.total_guaranty_amount, sum: [detail.amount_of_guaranty] }
  - { field: trailer.total_cancellation_amount, sum: [detail.amount_of_cancellation] }
  - { field: trailer.code_for_ga, equals: header.code_for_ga, severity: warning }
