title: Lender Reporting System (LaRS) quarterly invoices
source: LaRS File Transfer Process and Record Layout
fileNames: [LaRS*]
format: lars
records:
  - type: header
    role: header
    length: 154
    position: first
    match: { at: 7, is: &yes_no [Y, N] }
    fields:
      - { name: sender_id, at: 1, length: 6, type: digits, required: true }
      - { name: servicer, at: 7, length: 1, codes: *yes_no, required: true }
      - { name: total_number_of_invoices, at: 8, length: 6, type: integer }
      - { at: 14, length: 141, type: filler }
  # It opens an invoice.
  - type: 00
    length: 154
    match: { at: 7, is: 00 }
    fields:
      - { name: lender_id, at: 1, length: 6, type: digits, required: true }
      - { name: record_type, at: 7, length: 2, value: 00 }
      - { name: year, at: 9, length: 4, type: integer, required: true }
      - { name: quarter, at: 13, length: 1, type: digits, codes: &quarters [1, 2, 3, 4], required: true }
      - { name: activity, at: 14, length: 1, codes: *yes_no, required: true }
      - { name: origination_activity, at: 15, length: 1, codes: *yes_no, required: true }
      - { name: interest_activity, at: 16, length: 1, codes: *yes_no, required: true }
      - { name: special_allowance_activity, at: 17, length: 1, codes: *yes_no, required: true }
      - { at: 18, length: 137, type: filler }
  # Part I: loan origination
  - type: 01
    length: 154
    match: { at: 7, is: 01 }
    parent: 00
    fields:
      - { name: lender_id, at: 1, length: 6, type: digits, required: true }
      - { name: record_type, at: 7, length: 2, value: 01 }
      - { name: loan_type, at: 9, length: 2, codes: &loan_types [SF, PL, SL, CL, SU], required: true }
      - { name: fee_code, at: 11, length: 2, codes: [FN, FS, FB, FI, FD, LN, LS, LB, LI, LD], required: true }
      - { name: fee_percent, at: 13, length: 5, type: decimal, scale: 3, required: true }
      # A rate is a fraction with five implied decimals (0007000), or a token (00FVAR7).
      - { name: loan_interest_rate, at: 18, length: 7, type: id, pad: zeros, required: true }
      - { name: principal_amount_of_loan, at: 25, length: 12, type: decimal, scale: 0, required: true }
      - { at: 37, length: 118, type: filler }
  # Part II: interest benefits
  - type: 02
    length: 154
    match: { at: 7, is: 02 }
    parent: 00
    fields:
      - { name: lender_id, at: 1, length: 6, type: digits, required: true }
      - { name: record_type, at: 7, length: 2, value: 02 }
      - { name: loan_type, at: 9, length: 2, codes: *loan_types, required: true }
      - { name: interest_rate, at: 11, length: 7, type: id, pad: zeros, nullAs: '0000000' }
      - { name: billing_code, at: 18, length: 2, codes: &billing_codes [BC, BI, BD], required: true }
      - { name: ending_principal_balance, at: 20, length: 12, type: decimal, scale: 0, required: true }
      - { name: average_daily_principal_balance, at: 32, length: 12, type: decimal, scale: 0, required: true }
      - { name: interest_amount, at: 44, length: 15, type: decimal, scale: 2, point: explicit, nullAs: 000000000000000 }
      - { at: 59, length: 96, type: filler }
  # Part III: special allowance
  - type: 03
    length: 154
    match: { at: 7, is: 03 }
    parent: 00
    fields:
      - { name: lender_id, at: 1, length: 6, type: digits, required: true }
      - { name: record_type, at: 7, length: 2, value: 03 }
      - { name: billing_code, at: 9, length: 2, codes: *billing_codes, required: true }
      - { name: year, at: 11, length: 4, type: integer, required: true }
      - { name: quarter, at: 15, length: 1, type: digits, codes: *quarters, required: true }
      - { name: loan_type, at: 16, length: 2, codes: *loan_types, required: true }
      - { name: special_allowance_category, at: 18, length: 2, codes: [SA, SB, SC, SD, SE, SG, SH, SJ, SK, SL, XA, XB, XC, XE, XG, XH, XJ, XK, XL, CA, CB, CC, CD], required: true }
      - { name: interest_rate, at: 20, length: 7, type: id, pad: zeros, required: true }
      - { name: ending_principal_balance, at: 27, length: 12, type: decimal, scale: 0, required: true }
      - { name: average_daily_principal_balance, at: 39, length: 12, type: decimal, scale: 0, required: true }
      - { name: adjustments, at: 51, length: 12, type: decimal, scale: 0, nullAs: zeros }
      - { at: 63, length: 92, type: filler }
  # Part IV: loan activity
  - type: 04
    length: 154
    match: { at: 7, is: 04 }
    parent: 00
    fields:
      - { name: lender_id, at: 1, length: 6, type: digits, required: true }
      - { name: record_type, at: 7, length: 2, value: 04 }
      - { name: loan_type, at: 9, length: 2, codes: *loan_types, required: true }
      - { name: beginning_principal_balance, at: 11, length: 12, type: decimal, scale: 0, required: true }
      - { name: loan_principal_disbursed, at: 23, length: 12, type: decimal, scale: 0, required: true }
      - { name: interest_capitalized_or_other_principal_increases, at: 35, length: 12, type: decimal, scale: 0, required: true }
      - { name: principal_of_loans_purchased, at: 47, length: 12, type: decimal, scale: 0, required: true }
      - { name: principal_of_loans_cured, at: 59, length: 12, type: decimal, scale: 0, required: true }
      - { name: principal_of_loans_sold, at: 71, length: 12, type: decimal, scale: 0, required: true }
      - { name: principal_paid_by_insurance_claims, at: 83, length: 12, type: decimal, scale: 0, required: true }
      - { name: principal_of_loans_with_guaranty_voided, at: 95, length: 12, type: decimal, scale: 0, required: true }
      - { name: principal_paid_by_borrowers_and_other_reductions, at: 107, length: 12, type: decimal, scale: 0, required: true }
      - { at: 119, length: 36, type: filler }
  # Part V: loan portfolio status
  - type: 05
    length: 154
    match: { at: 7, is: 05 }
    parent: 00
    fields:
      - { name: lender_id, at: 1, length: 6, type: digits, required: true }
      - { name: record_type, at: 7, length: 2, value: 05 }
      - { name: loan_type, at: 9, length: 2, codes: *loan_types, required: true }
      - { name: loans_in_school_and_grace, at: 11, length: 12, type: decimal, scale: 0, required: true }
      - { name: loans_in_authorized_deferment, at: 23, length: 12, type: decimal, scale: 0, required: true }
      - { name: loans_current_or_less_than_31_days_past_due, at: 35, length: 12, type: decimal, scale: 0, required: true }
      - { name: loans_31_to_60_days_past_due, at: 47, length: 12, type: decimal, scale: 0, required: true }
      - { name: loans_61_to_90_days_past_due, at: 59, length: 12, type: decimal, scale: 0, required: true }
      - { name: loans_91_to_120_days_past_due, at: 71, length: 12, type: decimal, scale: 0, required: true }
      - { name: loans_121_to_180_days_past_due, at: 83, length: 12, type: decimal, scale: 0, required: true }
      - { name: loans_181_to_270_days_past_due, at: 95, length: 12, type: decimal, scale: 0, required: true }
      - { name: loans_271_days_or_more_past_due, at: 107, length: 12, type: decimal, scale: 0, required: true }
      - { name: claims_filed_not_yet_paid, at: 119, length: 12, type: decimal, scale: 0, required: true }
      - { at: 131, length: 24, type: filler }
  - type: trailer
    role: trailer
    length: 154
    position: last
    match: { at: 7, is: *yes_no }
    fields:
      - { name: sender_id, at: 1, length: 6, type: digits, required: true }
      - { name: servicer, at: 7, length: 1, codes: *yes_no, required: true }
      - { name: total_number_of_records, at: 8, length: 9, type: integer }
      - { at: 17, length: 138, type: filler }
totals:
  # Code in src/formats checks the header's count, against the invoices that could be read.
  - { field: trailer.total_number_of_records, count: [header, 00, 01, 02, 03, 04, 05, trailer] }
  - { field: trailer.sender_id, equals: header.sender_id }
  - { field: trailer.servicer, equals: header.servicer }
