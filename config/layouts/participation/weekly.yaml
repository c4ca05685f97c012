title: Loan participation, weekly funding request
source: Loan Schedule and Custodial Certification Data File Fields - Definitions and Submission Procedures
classes: { production: [WKPARTIN] }
fileNames: ['LSR???????????????????*']
format: participation/weekly
# A custodian has an id for each sponsor, and numbers the transmissions under it.
uniqueId: [H.custodian_id_number, H.batch_id]
records:
  - type: H
    role: header
    length: 71
    match: { at: 1, is: H }
    fields:
      - { name: record_type_indicator, at: 1, length: 1, value: H }
      - { name: batch_id, at: 2, length: 3, type: digits, required: true }
      - { name: custodian_id_number, at: 5, length: 8, required: true }
      - { name: servicer_id, at: 13, length: 8, required: true }
      - { name: pc_funding_request, at: 21, length: 11, type: decimal, scale: 2, point: explicit, required: true }
      - { name: cash_collections, at: 32, length: 15, type: decimal, scale: 2, point: explicit, sign: leading, required: true }
      - { name: file_creation_date, at: 47, length: 8, type: date, required: true }
      - { name: record_count, at: 55, length: 7, type: integer, required: true }
      - { name: funding_year, at: 62, length: 4, type: integer, required: true }
      - { name: reporting_period, at: 66, length: 6, type: digits, required: true }
  - type: L
    length: 528
    match: { at: 1, is: L }
    fields:
      - { name: record_type_indicator, at: 1, length: 1, value: L }
      - { name: loan_number, at: 2, length: 19, required: true, personal: true }
      - { name: data_flag, at: 21, length: 1, required: true, codes: [N, U, I] }
      - { name: ssn, at: 22, length: 9, type: digits, required: true, personal: true }
      - { name: birth_date, at: 31, length: 8, type: date, required: true, personal: true }
      - { name: last_name, at: 39, length: 35, required: true, personal: true }
      - { name: first_name, at: 74, length: 20, required: true, personal: true }
      - { name: plus_alternative_ssn, at: 94, length: 9, type: digits, nullAs: '000000000', personal: true }
      - { name: plus_alternative_birth_date, at: 103, length: 8, type: date, nullAs: zeros, personal: true }
      - { name: plus_alternative_student_last_name, at: 111, length: 35, personal: true }
      - { name: plus_alternative_student_first_name, at: 146, length: 20, personal: true }
      - { name: school_id, at: 166, length: 8, type: digits, required: true }
      - { name: guaranty_agency_code, at: 174, length: 3, type: digits, required: true, codes: guaranty-agencies }
      - { name: guaranty_date, at: 177, length: 8, type: date, required: true }
      - { name: total_number_of_scheduled_disbursements, at: 185, length: 2, type: integer, required: true }
      - { name: first_disbursement_date, at: 187, length: 8, type: date, required: true }
      - { name: most_recent_disbursement_date, at: 195, length: 8, type: date, required: true }
      - { name: disbursement_number, at: 203, length: 2, type: integer, nullAs: zeros }
      - { name: disbursement_amount, at: 205, length: 8, type: decimal, scale: 2, point: explicit, nullAs: zeros }
      - { name: anticipated_final_disbursement_date, at: 213, length: 8, type: date, required: true }
      - { name: loan_type, at: 221, length: 2, required: true, codes: [SF, SU, PL, GB] }
      - { name: original_lender_id, at: 223, length: 8, required: true }
      - { name: sponsor_id, at: 231, length: 8, required: true }
      - { name: origination_fee, at: 239, length: 15, type: decimal, scale: 2, point: explicit, nullAs: zeros }
      - { name: guarantee_fee, at: 254, length: 15, type: decimal, scale: 2, point: explicit, nullAs: zeros }
      - { name: original_loan_amount, at: 269, length: 15, type: decimal, scale: 2, point: explicit, required: true }
      - { name: lender_fee_amount, at: 284, length: 15, type: decimal, scale: 2, point: explicit, nullAs: zeros }
      - { name: actual_interest_rate, at: 299, length: 7, type: decimal, scale: 5, point: explicit, required: true }
      - { name: outstanding_principal_balance, at: 306, length: 15, type: decimal, scale: 2, point: explicit, required: true }
      - { name: outstanding_interest_balance, at: 321, length: 15, type: decimal, scale: 2, point: explicit, required: true }
      - { name: loan_period_begin_date, at: 336, length: 8, type: date, required: true }
      - { name: loan_status, at: 344, length: 2, required: true, codes: nslds-loan-statuses }
      - { name: reduction_amount_school, at: 346, length: 15, type: decimal, scale: 2, point: explicit, sign: leading, nullAs: zeros }
      - { name: reduction_reason_code_school, at: 361, length: 2, codes: [CA, RF] }
      - { name: guaranty_agency_claims, at: 363, length: 15, type: decimal, scale: 2, point: explicit, sign: leading, nullAs: zeros }
      - { name: reduction_reason_code_ga, at: 378, length: 2, codes: [AA, BK, FC, DE, DI, DH, UR, GF] }
      - { name: date_loan_removed_from_pc, at: 380, length: 8, type: date, nullAs: zeros }
      - { name: loan_proceeds, at: 388, length: 15, type: decimal, scale: 2, point: explicit, sign: leading, nullAs: zeros }
      - { name: loan_put_to_department, at: 403, length: 15, type: decimal, scale: 2, point: explicit, sign: leading, nullAs: zeros }
      - { name: borrower_principal_collection, at: 418, length: 15, type: decimal, scale: 2, point: explicit, sign: leading, nullAs: zeros }
      - { name: borrower_interest_collection, at: 433, length: 15, type: decimal, scale: 2, point: explicit, sign: leading, nullAs: zeros }
      - { name: other_cash, at: 448, length: 15, type: decimal, scale: 2, point: explicit, sign: leading, nullAs: zeros }
      - { name: lienholder, at: 463, length: 1, required: true, codes: [Y, N] }
      - { name: other_cash_explanation, at: 464, length: 15 }
      - { name: claim_date, at: 479, length: 8, type: date, nullAs: zeros }
      - { name: cancel_date, at: 487, length: 8, type: date, nullAs: zeros }
      - { name: refund_date, at: 495, length: 8, type: date, nullAs: zeros }
      - { name: loan_period_end_date, at: 503, length: 8, type: date, required: true }
      - { name: loan_status_date, at: 511, length: 8, type: date, required: true }
      - { at: 519, length: 10, type: filler }
totals:
  - { field: H.record_count, count: [L] }
  - { field: H.pc_funding_request, sum: [L.disbursement_amount] }
  - field: H.cash_collections
    sum: [L.reduction_amount_school, L.guaranty_agency_claims, L.loan_proceeds, L.loan_put_to_department, L.borrower_principal_collection, L.borrower_interest_collection, L.other_cash]
