title: Loan purchase transfer and conversion
source: Loan Purchase Commitment Program Loan Transfer/Conversion File Layout
fileNames: [DL971_*_PUT_*]
format: loan-transfer
records:
  # File header
  - type: D1
    role: header
    optional: true
    length: 256
    match: { at: 1, is: D1 }
    fields:
      - { name: record_id, at: 1, length: 2, value: D1 }
      - { name: ed_servicer_id, at: 3, length: 9, required: true }
      - { name: borrower_count, at: 12, length: 5, type: integer }
      - { name: disbursement_count, at: 17, length: 6, type: integer }
      - { name: total_pbo, at: 23, length: 11, type: decimal, scale: 2, nullAs: zeros }
      - { name: total_borrower_accrued_interest, at: 34, length: 11, type: decimal, scale: 2, nullAs: zeros }
      - { at: 45, length: 212, type: filler }
  # Batch header
  - type: D2
    role: header
    length: 256
    match: { at: 1, is: D2 }
    fields:
      - { name: record_id, at: 1, length: 2, value: D2 }
      - { name: ed_servicer_id, at: 3, length: 9, required: true }
      - { name: batch_id, at: 12, length: 4, value: 0001 }
      - { name: borrower_count, at: 16, length: 5, type: integer }
      - { name: disbursement_count, at: 21, length: 6, type: integer }
      - { name: total_pbo, at: 27, length: 11, type: decimal, scale: 2, nullAs: zeros }
      - { name: total_borrower_accrued_interest, at: 38, length: 11, type: decimal, scale: 2, nullAs: zeros }
      - { at: 49, length: 208, type: filler }
  # Borrower. It opens a loan.
  - type: 01
    length: 256
    match: { at: 1, is: 01 }
    fields:
      - { name: record_id, at: 1, length: 2, value: 01 }
      - { name: borrower_ssn, at: 3, length: 9, type: digits, nullAs: '000000000', required: true, personal: true }
      - { name: set_number, at: 12, length: 1, type: integer, nullAs: zeros }
      - { name: borrower_name, at: 13, length: 25, required: true, personal: true }
      - { name: student_ssn, at: 38, length: 9, type: digits, personal: true }
      - { at: 47, length: 1, type: filler }
      - { name: separation_date, at: 48, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros, required: true }
      - { name: grace_end_date, at: 54, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: number_months_grace, at: 60, length: 2, type: integer, nullAs: zeros }
      - { name: number_of_disbursements, at: 62, length: 2, type: integer, nullAs: zeros }
      - { name: interest_rate, at: 64, length: 5, type: decimal, scale: 5, nullAs: zeros }
      - { name: guarantor_code, at: 69, length: 2, codes: loan-transfer-guarantors, required: true }
      - { name: loan_status, at: 71, length: 2, type: digits, nullAs: '00' }
      - { name: interest_code, at: 73, length: 3 }
      - { name: accrued_through_date, at: 76, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: new_borrower_code, at: 82, length: 1 }
      - { name: driver_license_number, at: 83, length: 20, personal: true }
      - { name: driver_license_state, at: 103, length: 2, codes: loan-transfer-states, personal: true }
      - { name: deferment_flag, at: 105, length: 1 }
      - { name: first_disbursement_date, at: 106, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: birth_date, at: 112, length: 6, type: date, mask: MMDDYY, firstYear: 1920, nullAs: zeros, required: true, personal: true }
      - { name: actual_grad_date, at: 118, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: fee_group_code, at: 124, length: 3 }
      - { name: borrower_citizenship_code, at: 127, length: 1, codes: [C, M, R, O], personal: true }
      - { at: 128, length: 129, type: filler }
  # Deferment
  - type: 02
    length: 256
    match: { at: 1, is: 02 }
    parent: 01
    fields:
      - { name: record_id, at: 1, length: 2, value: 02 }
      - { name: deferment_begin_date, at: 3, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: deferment_end_date, at: 9, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: months_forbearance, at: 15, length: 2, type: integer, nullAs: zeros }
      - { name: months_student_deferment, at: 17, length: 2, type: integer, nullAs: zeros }
      - { name: months_fellowship_deferment, at: 19, length: 2, type: integer, nullAs: zeros }
      - { name: months_public_health_deferment, at: 21, length: 2, type: integer, nullAs: zeros }
      - { name: months_armed_forces_deferment, at: 23, length: 2, type: integer, nullAs: zeros }
      - { name: months_peace_corps_deferment, at: 25, length: 2, type: integer, nullAs: zeros }
      - { name: months_vista_deferment, at: 27, length: 2, type: integer, nullAs: zeros }
      - { name: months_internship_deferment, at: 29, length: 2, type: integer, nullAs: zeros }
      - { name: months_tax_exempt_deferment, at: 31, length: 2, type: integer, nullAs: zeros }
      - { name: months_unemployment_deferment, at: 33, length: 2, type: integer, nullAs: zeros }
      - { name: months_disability_deferment, at: 35, length: 2, type: integer, nullAs: zeros }
      - { name: months_rehabilitation_deferment, at: 37, length: 2, type: integer, nullAs: zeros }
      - { name: deferment_type, at: 39, length: 1, codes: [S, R, F, U, C, W, E] }
      - { name: interest_capitalization_date, at: 40, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: commit_begin_date, at: 46, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: commit_end_date, at: 52, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: commit_amount, at: 58, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: rule_78_interest_amount, at: 65, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: months_economic_hardship_deferment, at: 72, length: 2, type: integer, nullAs: zeros }
      - { name: months_motherhood_deferment, at: 74, length: 2, type: integer, nullAs: zeros }
      - { name: months_noaa_deferment, at: 76, length: 2, type: integer, nullAs: zeros }
      - { name: months_parental_leave_deferment, at: 78, length: 2, type: integer, nullAs: zeros }
      - { name: months_teacher_deferment, at: 80, length: 2, type: integer, nullAs: zeros }
      - { at: 82, length: 175, type: filler }
  # Payment
  - type: 03
    length: 256
    match: { at: 1, is: 03 }
    parent: 01
    fields:
      - { name: record_id, at: 1, length: 2, value: 03 }
      - { name: date_of_earliest_unpaid_installment, at: 3, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: date_of_last_borrower_payment, at: 9, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: principal_amount_of_last_payment, at: 15, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: interest_amount_of_last_payment, at: 22, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: first_day_delinquent, at: 29, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: interim_delinquency_date, at: 35, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: date_last_borrower_notice_sent, at: 41, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: date_disclosure_sent_to_borrower, at: 47, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: monthly_fixed_payment_amount, at: 53, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: repayment_plan_code, at: 60, length: 2, required: true }
      - { name: discipline_code, at: 62, length: 3 }
      - { at: 65, length: 3, type: filler }
      - { name: date_last_account_statement_sent, at: 68, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: deferment_forbearance_certification_date, at: 74, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: separation_certification_date, at: 80, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { at: 86, length: 171, type: filler }
  # Interest and late charges
  - type: 04
    length: 256
    match: { at: 1, is: 04 }
    parent: 01
    fields:
      - { name: record_id, at: 1, length: 2, value: 04 }
      - { name: current_due, at: 3, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: partial_due_amount, at: 10, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: interest_current_due, at: 17, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: interest_past_due, at: 24, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: borrower_interest_paid_in_current_year, at: 31, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: borrower_interest_paid_in_prior_year, at: 38, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: maximum_interest_rule_78s, at: 45, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: post_deferment_grace_months, at: 52, length: 2, type: integer, nullAs: zeros }
      - { name: number_of_forbearances, at: 54, length: 2, type: integer, nullAs: zeros }
      - { name: number_of_payments_made, at: 56, length: 2, type: integer, nullAs: zeros }
      - { name: late_charges_accrued, at: 58, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: total_late_charges_paid, at: 65, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: last_late_charge_paid, at: 72, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: late_charge_code, at: 79, length: 1 }
      - { at: 80, length: 177, type: filler }
  # Supplemental borrower data
  - type: 05
    length: 256
    match: { at: 1, is: 05 }
    parent: 01
    fields:
      - { name: record_id, at: 1, length: 2, value: 05 }
      - { name: previous_borrower_name, at: 3, length: 10, personal: true }
      - { name: home_phone_number, at: 13, length: 10, required: true, personal: true }
      - { name: alternate_phone_number, at: 23, length: 10, personal: true }
      - { name: home_phone_code, at: 33, length: 1, codes: [G, B], required: true }
      - { name: alternate_phone_code, at: 34, length: 1, codes: [G, B] }
      - { name: address_effective_date, at: 35, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: address_status_date, at: 41, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: address_condition_code, at: 47, length: 1, codes: [G, B], required: true }
      - { name: address_source_code, at: 48, length: 1, type: digits, nullAs: '0' }
      - { name: loan_type_code, at: 49, length: 1, codes: [D, G, P], required: true }
      - { name: cosigner_indicator, at: 50, length: 1 }
      - { name: cosigner_due_diligence_indicator, at: 51, length: 1 }
      - { name: enrollment_code, at: 52, length: 1, codes: [F, H] }
      - { name: independent_dependent_student_indicator, at: 53, length: 1 }
      - { name: claim_code, at: 54, length: 1 }
      - { name: student_status_verification_source, at: 55, length: 1 }
      - { name: school_code, at: 56, length: 6, type: id, required: true }
      - { name: variable_cap_code, at: 62, length: 1 }
      - { name: gradation_factor, at: 63, length: 9, type: decimal, scale: 5, nullAs: zeros }
      - { name: next_gradation_date, at: 72, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: disclosure_to_be_sent_code, at: 78, length: 1 }
      - { name: loan_origination_code, at: 79, length: 4, type: digits, nullAs: '0000' }
      - { name: school_campus_code, at: 83, length: 2, type: id, required: true }
      - { at: 85, length: 172, type: filler }
  # Borrower address
  - type: 06
    length: 256
    match: { at: 1, is: 06 }
    parent: 01
    fields:
      - { name: record_id, at: 1, length: 2, value: 06 }
      - { name: borrower_street_address, at: 3, length: 25, required: true, personal: true }
      - { name: borrower_care_of_address, at: 28, length: 25, personal: true }
      - { name: borrower_city, at: 53, length: 16, required: true, personal: true }
      - { name: borrower_state, at: 69, length: 2, codes: loan-transfer-states, personal: true }
      - { name: borrower_zip, at: 71, length: 5, required: true, personal: true }
      - { name: borrower_zip_4, at: 76, length: 4, personal: true }
      - { name: foreign_address_code, at: 80, length: 1, codes: [F] }
      - { name: borrower_email_address, at: 81, length: 50, personal: true }
      - { at: 131, length: 126, type: filler }
  # Disbursement
  - type: 07
    length: 256
    match: { at: 1, is: 07 }
    parent: 01
    fields:
      - { name: record_id, at: 1, length: 2, value: 07 }
      - { name: disbursement_number, at: 3, length: 2, type: integer, required: true }
      - { name: note_date, at: 5, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros, required: true }
      - { name: disbursement_date, at: 11, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros, required: true }
      - { name: note_amount, at: 17, length: 8, type: decimal, scale: 2, nullAs: zeros, required: true }
      - { name: disbursement_amount, at: 25, length: 8, type: decimal, scale: 2, nullAs: zeros, required: true }
      - { name: borrower_paid_principal_amount, at: 33, length: 8, type: decimal, scale: 2, nullAs: zeros }
      - { name: borrower_paid_interest_amount, at: 41, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: principal_balance_outstanding, at: 48, length: 8, type: decimal, scale: 2, nullAs: zeros }
      - { name: borrower_accrued_interest, at: 56, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: interest_receivable_government, at: 63, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: benefit_code, at: 70, length: 1, codes: [4, 8], required: true }
      - { name: bond_identifier_code, at: 71, length: 2, type: digits, nullAs: '00' }
      - { name: average_daily_balance, at: 73, length: 8, type: decimal, scale: 2, nullAs: zeros }
      - { name: cosigner_code, at: 81, length: 1 }
      - { name: promotional_code, at: 82, length: 4 }
      - { name: application_number, at: 86, length: 11, type: digits, nullAs: '00000000000', personal: true }
      - { name: disbursement_segment, at: 97, length: 2, type: integer, required: true }
      - { name: check_number, at: 99, length: 10, type: digits, nullAs: '0000000000' }
      - { name: disbursement_type, at: 109, length: 1, codes: [C, E] }
      - { name: check_delivery_date, at: 110, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: grade_level, at: 116, length: 2, type: id, codes: [01, 02, 03, 04, 05, 06, 07, 08, 09, 10, 19], required: true }
      - { at: 118, length: 1, type: filler }
      - { name: loan_guarantee_date, at: 119, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: lender_of_last_resort, at: 125, length: 1, codes: [Y] }
      - { name: client_product_id, at: 126, length: 4 }
      - { name: mpn_confirmation_code, at: 130, length: 1, codes: [Y, N, U] }
      - { name: federal_application_code, at: 131, length: 1, codes: [B, M, P, Q, G] }
      - { name: serial_loan_code, at: 132, length: 1, codes: [N, S] }
      - { name: school_loan_certification_date, at: 133, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: commonline_unique_id, at: 139, length: 19, personal: true }
      - { name: loan_origination_indicator_code, at: 158, length: 4, type: digits, nullAs: '0000' }
      - { name: fully_disbursed_indicator, at: 162, length: 1, codes: [C, F] }
      - { name: borrower_incentive_plan_code, at: 163, length: 4, type: digits, nullAs: '0000' }
      - { name: assigned_incentive_indicator, at: 167, length: 1 }
      - { name: application_received_date, at: 168, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: nchelp_guarantor_code, at: 174, length: 8 }
      - { name: loan_origination_code, at: 182, length: 4, type: digits, nullAs: '0000' }
      - { name: e_signature_type_code, at: 186, length: 2, codes: [F, P] }
      - { name: blanket_approval_date, at: 188, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: borrower_e_signature_indicator_code, at: 194, length: 1, codes: [Y] }
      - { name: student_e_signature_indicator_code, at: 195, length: 1, codes: [Y] }
      - { name: esign_source, at: 196, length: 9 }
      - { name: guarantee_type, at: 205, length: 1, codes: [B] }
      - { name: original_lender_id, at: 206, length: 6, type: digits, nullAs: '000000', required: true }
      - { at: 212, length: 45, type: filler }
  # Claim and enrollment data of the disbursement with the same number
  - type: 08
    length: 256
    match: { at: 1, is: 08 }
    parent: 01
    fields:
      - { name: record_id, at: 1, length: 2, value: 08 }
      - { name: disbursement_number, at: 3, length: 2, type: integer, required: true }
      - { name: claim_filed_date, at: 5, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: claim_paid_date, at: 11, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: claim_reject_date, at: 17, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: refund_cancellation_date, at: 23, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros }
      - { name: refund_cancelled_amount, at: 29, length: 8, type: decimal, scale: 2, nullAs: zeros }
      - { name: capitalized_interest_amount, at: 37, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: principal_paid_by_claim, at: 44, length: 8, type: decimal, scale: 2, nullAs: zeros }
      - { name: interest_paid_by_claim, at: 52, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: loan_id_number, at: 59, length: 8, type: digits, nullAs: '00000000', personal: true }
      - { name: interest_rate, at: 67, length: 5, type: decimal, scale: 5, required: true }
      - { name: interest_code, at: 72, length: 3, value: FX }
      - { name: loan_period_start_date, at: 75, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros, required: true }
      - { name: loan_period_end_date, at: 81, length: 6, type: date, mask: MMDDYY, firstYear: 1970, nullAs: zeros, required: true }
      - { name: loan_origination_fee_paid_by_borrower, at: 87, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: insurance_premium_paid_by_borrower, at: 94, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: credit_score_code, at: 101, length: 4, personal: true }
      - { name: certificate_id, at: 105, length: 14 }
      - { name: loan_identification, at: 119, length: 21, personal: true }
      - { name: loan_id_source, at: 140, length: 1 }
      - { name: underlying_loan_type, at: 141, length: 2 }
      - { name: loan_add_or_increase_code, at: 143, length: 1 }
      - { name: payee_code, at: 144, length: 6, type: digits, nullAs: '000000' }
      - { name: payee_name, at: 150, length: 50 }
      - { name: loan_origination_fee_paid_by_client, at: 200, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: unreported_capitalized_interest_oid, at: 207, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: unreported_loan_origination_fee_oid, at: 214, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: default_fee_paid_by_guarantor, at: 221, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: default_fee_paid_by_lender, at: 228, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { at: 235, length: 22, type: filler }
  # Amounts that cannot be allocated to disbursements
  - type: 09
    length: 256
    match: { at: 1, is: 09 }
    parent: 01
    fields:
      - { name: record_id, at: 1, length: 2, value: 09 }
      - { name: summary_principal_balance, at: 3, length: 8, type: decimal, scale: 2, nullAs: zeros }
      - { name: summary_capitalized_interest, at: 11, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: summary_principal_paid, at: 18, length: 8, type: decimal, scale: 2, nullAs: zeros }
      - { name: summary_interest_paid, at: 26, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: summary_principal_paid_by_claim, at: 33, length: 8, type: decimal, scale: 2, nullAs: zeros }
      - { name: summary_interest_receivable_borrower, at: 41, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: summary_interest_paid_by_claim, at: 48, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: summary_loan_origination_fees_paid_by_borrower, at: 55, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: summary_insurance_premiums, at: 62, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: summary_loan_origination_fees_paid_by_client, at: 69, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: summary_unreported_capitalized_interest_oid, at: 76, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: summary_unreported_loan_origination_fee_oid, at: 83, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { at: 90, length: 167, type: filler }
  # Reference
  - type: 10
    length: 256
    match: { at: 1, is: 10 }
    parent: 01
    fields:
      - { name: record_id, at: 1, length: 2, value: 10 }
      - { name: reference_number, at: 3, length: 2, type: integer, required: true }
      - { name: reference_type, at: 5, length: 1, codes: [D, M, S] }
      - { name: reference_name, at: 6, length: 28, required: true, personal: true }
      - { name: reference_care_of_line, at: 34, length: 28, personal: true }
      - { name: reference_ssn, at: 62, length: 9, type: digits, nullAs: '000000000', personal: true }
      - { name: reference_birth_date, at: 71, length: 6, type: date, mask: MMDDYY, firstYear: 1920, nullAs: zeros, personal: true }
      - { at: 77, length: 180, type: filler }
  # Address of the reference with the same number
  - type: 11
    length: 256
    match: { at: 1, is: 11 }
    parent: 01
    fields:
      - { name: record_id, at: 1, length: 2, value: 11 }
      - { name: reference_number, at: 3, length: 2, type: integer, required: true }
      - { name: reference_foreign_address_code, at: 5, length: 1, codes: [F] }
      - { name: reference_street_address, at: 6, length: 28, required: true, personal: true }
      - { name: reference_city, at: 34, length: 16, required: true, personal: true }
      - { name: reference_state_code, at: 50, length: 2, codes: loan-transfer-states, personal: true }
      - { name: reference_zip_code, at: 52, length: 5, required: true, personal: true }
      - { name: reference_zip_4, at: 57, length: 4, personal: true }
      - { name: reference_residence_phone_number, at: 61, length: 10, required: true, personal: true }
      - { name: reference_alternate_phone_number, at: 71, length: 10, personal: true }
      - { at: 81, length: 176, type: filler }
totals:
  # The borrower count and the two sums depend on how records group into loans, so code in src/formats checks them.
  - { field: D1.disbursement_count, count: [07] }
  - { field: D2.disbursement_count, count: [07] }
