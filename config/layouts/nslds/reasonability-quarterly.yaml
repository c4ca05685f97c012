title: Guaranty agency quarterly reasonability file
source: Annual Reasonability File Layouts
format: nslds/reasonability-quarterly
records:
  - type: header
    role: header
    length: 400
    match:
      - { at: 1, is: 000000000 }
      - { at: 43, is: &header_title [GA Reasonability DETAIL HEADER, GA REASONABILITY DETAIL HEADER] }
    fields:
      - { name: record_sequence_number, at: 1, length: 9, value: 000000000 }
      - { name: report_begin_date, at: 10, length: 8, type: date, required: true }
      - { name: report_end_date, at: 18, length: 8, type: date, required: true }
      - { at: 26, length: 1, type: filler }
      - { name: create_date, at: 27, length: 8, type: date, required: true }
      - { name: create_time, at: 35, length: 8 }
      - { name: file_description, at: 43, length: 30, value: *header_title }
      - { at: 73, length: 178, type: filler }
      - { name: code_for_ga, at: 251, length: 3, type: id, codes: guaranty-agencies, required: true }
      - { at: 254, length: 147, type: filler }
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
      - { name: activity_amount_current_period, at: 169, length: 11, type: decimal, scale: 0 }
      - { name: activity_amount_prior_period, at: 180, length: 11, type: decimal, scale: 0 }
      - { name: difference_activity_amount, at: 191, length: 11, type: decimal, scale: 0, sign: leading }
      - { name: claim_reason_code, at: 202, length: 2 }
      - { name: date_of_cancellation, at: 204, length: 8, type: date }
      - { name: amount_of_cancellation, at: 212, length: 11, type: decimal, scale: 0 }
      - { name: lender_responsibility_begin_date, at: 223, length: 8, type: date }
      - { name: lender_responsibility_end_date, at: 231, length: 8, type: date }
      - { name: ga_responsibility_begin_date, at: 239, length: 8, type: date }
      - { name: ga_responsibility_end_date, at: 247, length: 8, type: date }
      - { name: report_begin_date, at: 255, length: 8, type: date }
      - { name: report_end_date, at: 263, length: 8, type: date }
      - { name: code_for_ga, at: 271, length: 3, type: id, codes: guaranty-agencies, required: true }
      - { name: loan_deleted_indicator, at: 274, length: 1, codes: [Y] }
      - { name: activity_indicator, at: 275, length: 4, type: digits, codes: [6006, 6008, 6015, 6025, 6017, 6117, 6217], required: true }
      - { name: nslds_system_create_date, at: 279, length: 8, type: date }
      - { at: 287, length: 114, type: filler }
  - type: trailer
    role: trailer
    length: 400
    match:
      - { at: 1, is: 999999999 }
      - { at: 10, is: &trailer_title [GA Reasonability DETAIL TRAILER, GA REASONABILITY DETAIL TRAILER] }
    fields:
      - { name: record_sequence_number, at: 1, length: 9, value: 999999999 }
      - { name: file_description, at: 10, length: 31, value: *trailer_title }
      - { name: total_number_of_detail_records, at: 41, length: 9, type: integer }
      - { name: total_activity_amount, at: 50, length: 15, type: decimal, scale: 0, sign: leading }
      - { at: 65, length: 186, type: filler }
      - { name: code_for_ga, at: 251, length: 3, type: id, codes: guaranty-agencies, required: true }
      - { at: 254, length: 147, type: filler }
totals:
  - { field: trailer.total_number_of_detail_records, count: [detail] }
  - { field: trailer.code_for_ga, equals: header.code_for_ga, severity: warning }
