title: Cohort default rate loan record detail report
source: Extract File Layout for Electronic Loan Record Detail Report and Repayment Information
format: nslds/loan-record-detail
records:
  - type: 1
    role: header
    length: 335
    match: { at: 21, is: 1 }
    fields:
      - { at: 1, length: 20, type: filler }
      - { name: record_type, at: 21, length: 1, value: 1 }
      - { name: organization_id_number, at: 22, length: 8, type: id, required: true }
      - { at: 30, length: 114, type: filler }
      - { name: organization_name, at: 144, length: 60 }
      - { name: address, at: 204, length: 50 }
      - { name: city, at: 254, length: 20 }
      - { name: state, at: 274, length: 2 }
      - { name: country, at: 276, length: 20 }
      - { name: zip_code, at: 296, length: 9 }
      - { name: request_date, at: 305, length: 8, type: date, nullAs: zeros }
      - { name: rate_calculation_date, at: 313, length: 8, type: date, nullAs: zeros }
      - { name: cohort_year, at: 321, length: 4, type: integer, required: true }
      - { name: title_iv_program, at: 325, length: 7 }
      - { at: 332, length: 4, type: filler }
  - type: 2
    length: 335
    match: { at: 21, is: 2 }
    fields:
      - { at: 1, length: 20, type: filler }
      - { name: record_type, at: 21, length: 1, value: 2 }
      - { name: school_code, at: 22, length: 8, type: id, required: true }
      - { at: 30, length: 8, type: filler }
      - { name: ssn, at: 38, length: 9, type: digits, required: true, personal: true }
      - { name: default_rate_usage_code, at: 47, length: 1 }
      - { at: 48, length: 18, type: filler }
      - { name: current_last_name, at: 66, length: 35, personal: true }
      - { name: current_first_name, at: 101, length: 12, personal: true }
      - { name: student_middle_initial, at: 113, length: 1, personal: true }
      - { name: student_date_of_birth, at: 114, length: 8, type: date, nullAs: zeros, personal: true }
      - { name: original_school_code, at: 122, length: 8, type: id }
      - { name: begin_class_date, at: 130, length: 8, type: date, nullAs: zeros }
      - { name: end_class_date, at: 138, length: 8, type: date, nullAs: zeros }
      - { name: academic_level, at: 146, length: 1 }
      - { name: original_lender_servicer_code, at: 147, length: 6, type: id }
      - { at: 153, length: 4, type: filler }
      - { name: current_lender_servicer_code, at: 157, length: 6, type: id }
      - { name: current_lender_servicer_branch, at: 163, length: 4 }
      - { name: loan_type, at: 167, length: 2, codes: nslds-loan-types }
      - { name: loan_status_code, at: 169, length: 2, codes: nslds-loan-statuses }
      - { name: loan_status_code_date, at: 171, length: 8, type: date, nullAs: zeros }
      - { name: repay_date, at: 179, length: 8, type: date, nullAs: zeros }
      - { name: amount, at: 187, length: 6, type: decimal, scale: 0 }
      - { name: code_for_guarantor_servicer, at: 193, length: 3, type: id }
      - { name: guaranty_loan_date, at: 196, length: 8, type: date, nullAs: zeros }
      - { name: default_negam_date, at: 204, length: 8, type: date, nullAs: zeros }
      - { name: claim_reason_code, at: 212, length: 2 }
      - { at: 214, length: 21, type: filler }
      - { name: enrollment_code, at: 235, length: 1 }
      - { name: enrollment_code_date, at: 236, length: 8, type: date, nullAs: 19000101 }
      - { name: program_type, at: 244, length: 1, codes: [F, D] }
      - { at: 245, length: 5, type: filler }
      - { name: claim_amount, at: 250, length: 6, type: decimal, scale: 0 }
      - { name: outstanding_principal_balance, at: 256, length: 6, type: decimal, scale: 0 }
      - { name: usage_two, at: 262, length: 2 }
      - { at: 264, length: 57, type: filler }
      - { name: cohort_year, at: 321, length: 4, type: integer, required: true }
      - { at: 325, length: 11, type: filler }
  - type: 3
    role: trailer
    length: 335
    match: { at: 21, is: 3 }
    fields:
      - { at: 1, length: 20, type: filler }
      - { name: record_type, at: 21, length: 1, value: 3 }
      - { name: school_code, at: 22, length: 8, type: id, required: true }
      - { at: 30, length: 2, type: filler }
      - { name: actual_numerator_count, at: 32, length: 8, type: integer }
      - { name: actual_denominator_count, at: 40, length: 8, type: integer }
      - { name: report_numerator_count, at: 48, length: 8, type: integer }
      - { name: report_denominator_count, at: 56, length: 8, type: integer }
      - { name: ic, at: 64, length: 8, type: integer }
      - { name: ffel_numerator_tally, at: 72, length: 8, type: integer }
      - { name: ffel_denominator_tally, at: 80, length: 8, type: integer }
      - { name: direct_numerator_tally, at: 88, length: 8, type: integer }
      - { name: direct_denominator_tally, at: 96, length: 8, type: integer }
      - { at: 104, length: 32, type: filler }
      - { name: appealed_rate_flag, at: 136, length: 1 }
      - { name: dual_total_dollars_in_default, at: 137, length: 10, type: decimal, scale: 0 }
      - { name: dual_total_dollars_in_repayment, at: 147, length: 10, type: decimal, scale: 0 }
      - { name: ffel_total_dollars_in_default, at: 157, length: 10, type: decimal, scale: 0 }
      - { name: ffel_total_dollars_in_repayment, at: 167, length: 10, type: decimal, scale: 0 }
      - { name: direct_total_dollars_in_default, at: 177, length: 10, type: decimal, scale: 0 }
      - { name: direct_total_dollars_in_repayment, at: 187, length: 10, type: decimal, scale: 0 }
      - { name: total_insurance_claim_payments, at: 197, length: 10, type: decimal, scale: 0 }
      - { at: 207, length: 114, type: filler }
      - { name: trailer_sort_cohort_year, at: 321, length: 4, type: integer, required: true }
      - { at: 325, length: 11, type: filler }
totals:
  - { field: 3.school_code, equals: 1.organization_id_number, severity: warning }
  - { field: 3.trailer_sort_cohort_year, equals: 1.cohort_year, severity: warning }
