title: COD send file
records:
  # The header's fields are not known, so a first record of no known type is kept whole.
  - type: header
    role: header
    optional: true
    position: first
    fields:
      - { name: text, at: 1, length: rest, type: verbatim, personal: true }
  - type: PSN
    length: 733
    match: { at: 1, is: PSN }
    fields:
      - { name: record_type, at: 1, length: 3, value: PSN }
      - { name: student_ssn, at: 4, length: 9, type: digits, required: true, personal: true }
      # The fields in these columns are not known.
      - { name: unspecified, at: 13, length: 154, type: verbatim, personal: true }
      - { name: sum_actual_non_cred_teacher_cert_usage_periods, at: 167, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: student_phone_number_home, at: 173, length: 12, personal: true }
      - { name: student_phone_number_cell, at: 185, length: 12, personal: true }
      - { name: student_phone_number_work, at: 197, length: 12, personal: true }
      - { name: email_1, at: 209, length: 128, personal: true }
      - { name: email_2, at: 337, length: 128, personal: true }
      - { name: permanent_student_street_address_1, at: 465, length: 40, personal: true }
      - { name: permanent_student_street_address_2, at: 505, length: 40, personal: true }
      - { name: permanent_student_city, at: 545, length: 30, personal: true }
      - { name: permanent_student_state, at: 575, length: 2, codes: states, personal: true }
      - { name: permanent_student_zip_code, at: 577, length: 17, personal: true }
      - { name: permanent_student_country, at: 594, length: 2, personal: true }
      - { name: temporary_student_street_address_1, at: 596, length: 40, personal: true }
      - { name: temporary_student_street_address_2, at: 636, length: 40, personal: true }
      - { name: temporary_student_city, at: 676, length: 30, personal: true }
      - { name: temporary_student_state, at: 706, length: 2, codes: states, personal: true }
      - { name: temporary_student_zip_code, at: 708, length: 17, personal: true }
      - { name: temporary_student_country, at: 725, length: 2, personal: true }
      - { name: iasg_lifetime_eligibility_used, at: 727, length: 7, type: decimal, scale: 3, nullAs: zeros }
  - type: DLA
    length: 1051
    match: { at: 1, is: DLA }
    fields:
      - { name: record_type, at: 1, length: 3, value: DLA }
      - { name: student_ssn, at: 4, length: 9, type: digits, required: true, personal: true }
      - { name: financial_award_id, at: 13, length: 21, required: true, personal: true }
      - { name: award_type, at: 34, length: 3, codes: [DLS, DLU, DLP], required: true }
      - { name: cps_transaction_number, at: 37, length: 2, type: digits, required: true }
      - { name: academic_year_begin_date, at: 39, length: 8, type: date, required: true }
      - { name: academic_year_end_date, at: 47, length: 8, type: date, required: true }
      - { name: financial_award_begin_date, at: 55, length: 8, type: date, required: true }
      - { name: financial_award_end_date, at: 63, length: 8, type: date, required: true }
      - { name: financial_award_number, at: 71, length: 3, type: digits, required: true }
      - { name: financial_award_year, at: 74, length: 4, type: integer, required: true }
      - { name: financial_award_amount, at: 78, length: 16, type: decimal, scale: 2, sign: leading, required: true }
      - { name: financial_award_amount_requested, at: 94, length: 16, type: decimal, scale: 2, sign: leading, nullAs: zeros }
      - { name: earliest_disbursement_date, at: 110, length: 8, type: date, required: true }
      - { name: origination_fee_percent, at: 118, length: 6, type: decimal, scale: 3, required: true }
      - { name: interest_rebate_percent, at: 124, length: 6, type: decimal, scale: 3, required: true }
      - { name: attending_school_ope_id, at: 130, length: 8, type: id, required: true }
      - { name: funded_school_ope_id, at: 138, length: 8, type: id, required: true }
      - { name: reporting_school_ope_id, at: 146, length: 8, type: id, required: true }
      - { name: student_level_code, at: 154, length: 1, codes: &levels [0, 1, 2, 3, 4, 5, 6, 7], required: true }
      - { name: special_programs, at: 155, length: 1, codes: &programs [P, U, T, A, B, N] }
      - { name: program_credential_level, at: 156, length: 2, type: id, codes: &credentials [01, 02, 03, 04, 05, 06, 07, 08, 99] }
      - { name: dependency_status_code, at: 158, length: 1, codes: [D, I], personal: true }
      - { name: hppa_indicator, at: 159, length: 1, codes: [Y, N] }
      - { name: additional_unsubsidized_eligibility_indicator, at: 160, length: 1, codes: [Y, N] }
      - { name: pre_professional_coursework_indicator, at: 161, length: 1, codes: [Y, N] }
      - { name: published_program_length_years, at: 162, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: published_program_length_months, at: 168, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: published_program_length_weeks, at: 174, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: weeks_program_academic_year, at: 180, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: empn_indicator, at: 186, length: 1, codes: [Y, N] }
      - { name: mpn_id, at: 187, length: 21, personal: true }
      - { name: mpn_status_code, at: 208, length: 1, codes: [A, R, P, C, I, E] }
      - { name: mpn_expiration_date, at: 209, length: 8, type: date, nullAs: zeros }
      - { name: booked_amount, at: 217, length: 16, type: decimal, scale: 2, sign: leading, nullAs: zeros }
      - { name: booked_date, at: 233, length: 8, type: date, nullAs: zeros }
      - { name: discharge_type, at: 241, length: 1, codes: &discharges [B, R, C, F, M, U, G, X, D, H, V, T, S, I], personal: true }
      - { name: discharge_date, at: 242, length: 8, type: date, nullAs: zeros }
      - { name: discharge_amount, at: 250, length: 16, type: decimal, scale: 2, sign: leading, nullAs: zeros }
      - { name: deferment_option, at: 266, length: 1, codes: [Y, N] }
      - { name: six_month_deferment_option, at: 267, length: 1, codes: [Y, N] }
      - { name: borrower_ssn, at: 268, length: 9, type: digits, nullAs: '000000000', personal: true }
      - { name: alien_registration_number, at: 277, length: 10, personal: true }
      - { name: borrower_date_of_birth, at: 287, length: 8, type: date, nullAs: zeros, personal: true }
      - { name: borrower_first_name, at: 295, length: 30, personal: true }
      - { name: borrower_middle_initial, at: 325, length: 1, personal: true }
      - { name: borrower_last_name, at: 326, length: 35, personal: true }
      - { name: permanent_borrower_street_address_1, at: 361, length: 40, personal: true }
      - { name: permanent_borrower_street_address_2, at: 401, length: 40, personal: true }
      - { name: permanent_borrower_city, at: 441, length: 30, personal: true }
      - { name: permanent_borrower_state, at: 471, length: 2, codes: states, personal: true }
      - { name: permanent_borrower_zip_code, at: 473, length: 17, personal: true }
      - { name: permanent_borrower_country, at: 490, length: 2, personal: true }
      - { name: temporary_borrower_street_address_1, at: 492, length: 40, personal: true }
      - { name: temporary_borrower_street_address_2, at: 532, length: 40, personal: true }
      - { name: temporary_borrower_city, at: 572, length: 30, personal: true }
      - { name: temporary_borrower_state, at: 602, length: 2, codes: states, personal: true }
      - { name: temporary_borrower_zip_code, at: 604, length: 17, personal: true }
      - { name: temporary_borrower_country, at: 621, length: 2, personal: true }
      - { name: borrower_phone_number_home, at: 623, length: 12, personal: true }
      - { name: borrower_phone_number_cell, at: 635, length: 12, personal: true }
      - { name: borrower_phone_number_work, at: 647, length: 12, personal: true }
      - { name: email_1, at: 659, length: 128, personal: true }
      - { name: email_2, at: 787, length: 128, personal: true }
      - { name: loan_servicer, at: 915, length: 3, type: digits, nullAs: '000' }
      - { name: calculated_published_program_length_years, at: 918, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: academic_year_length, at: 924, length: 4, type: integer, nullAs: zeros }
      - { name: loan_period_length, at: 928, length: 7, type: decimal, scale: 3, nullAs: zeros }
      - { name: cod_maximum_subsidized_eligibility_period, at: 935, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: actual_subsidized_usage_period, at: 941, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: anticipated_subsidized_usage_period, at: 947, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: cod_remaining_actual_subsidized_eligibility_period, at: 953, length: 7, type: decimal, scale: 3, sign: leading, nullAs: zeros }
      - { name: cod_remaining_anticipated_subsidized_eligibility_period, at: 960, length: 7, type: decimal, scale: 3, sign: leading, nullAs: zeros }
      - { name: sum_anticipated_subsidized_usage_periods, at: 967, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: actual_non_cred_teacher_cert_sub_usage_period, at: 973, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: anticipated_non_cred_teacher_cert_sub_usage_period, at: 979, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: remaining_actual_non_cred_teacher_cert_sub_eligibility_period, at: 985, length: 7, type: decimal, scale: 3, sign: leading, nullAs: zeros }
      - { name: remaining_anticipated_sum_non_cred_teacher_cert_sub_elig_period, at: 992, length: 7, type: decimal, scale: 3, sign: leading, nullAs: zeros }
      - { name: sum_anticipated_non_cred_teacher_cert_sub_usage_periods, at: 999, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: sula_disbursement_number, at: 1005, length: 2, type: integer, nullAs: zeros }
      - { name: sula_disbursement_sequence_number, at: 1007, length: 2, type: integer, nullAs: zeros }
      - { name: student_eligibility_code, at: 1009, length: 2, type: id }
      - { name: ability_to_benefit_test_admin_code, at: 1011, length: 2, type: id }
      - { name: ability_to_benefit_test_code, at: 1013, length: 2, type: id }
      - { name: ability_to_benefit_state_code, at: 1015, length: 2, codes: states }
      - { name: ability_to_benefit_complete_date, at: 1017, length: 8, type: date, nullAs: zeros }
      - { name: informed_borrowing_completion, at: 1025, length: 1, codes: [Y, N] }
      - { name: informed_borrowing_completion_date, at: 1026, length: 8, type: date }
      - { name: informed_borrowing_id, at: 1034, length: 18, type: digits }
  - type: DLD
    length: 268
    match: { at: 1, is: DLD }
    fields:
      - { name: record_type, at: 1, length: 3, value: DLD }
      - { name: student_ssn, at: 4, length: 9, type: digits, required: true, personal: true }
      - { name: financial_award_id, at: 13, length: 21, required: true, personal: true }
      - { name: disbursement_number, at: 34, length: 2, type: integer, required: true }
      - { name: disbursement_sequence_number, at: 36, length: 2, type: integer, required: true }
      - { name: gross_transaction_amount, at: 38, length: 16, type: decimal, scale: 2, sign: leading, required: true }
      - { name: gross_adjustment_amount, at: 54, length: 16, type: decimal, scale: 2, sign: leading, nullAs: zeros }
      - { name: fee_transaction_amount, at: 70, length: 16, type: decimal, scale: 2, sign: leading, required: true }
      - { name: fee_adjustment_amount, at: 86, length: 16, type: decimal, scale: 2, sign: leading, nullAs: zeros }
      - { name: rebate_transaction_amount, at: 102, length: 16, type: decimal, scale: 2, sign: leading, required: true }
      - { name: rebate_adjustment_amount, at: 118, length: 16, type: decimal, scale: 2, sign: leading, nullAs: zeros }
      - { name: net_transaction_amount, at: 134, length: 16, type: decimal, scale: 2, sign: leading, required: true }
      - { name: net_adjustment_amount, at: 150, length: 16, type: decimal, scale: 2, sign: leading, nullAs: zeros }
      - { name: disbursement_date, at: 166, length: 8, type: date, nullAs: zeros }
      - { name: enrollment_school_code, at: 174, length: 8, type: digits, nullAs: '00000000' }
      - { name: disbursement_status, at: 182, length: 1, codes: [P, A, R], required: true }
      - { name: payment_period_start_date, at: 183, length: 8, type: date, nullAs: zeros }
      - { name: booked_date, at: 191, length: 8, type: date, nullAs: zeros }
      - { name: posted_date, at: 199, length: 8, type: date, nullAs: zeros }
      - { name: enrollment_status, at: 207, length: 1, codes: [F, Q, H, L] }
      - { name: program_cip_code, at: 208, length: 6, type: id, required: true }
      - { name: payment_to_servicer_flag, at: 214, length: 1, codes: [Y, N], required: true }
      - { name: payment_to_servicer_amount, at: 215, length: 16, type: decimal, scale: 2, sign: leading, nullAs: zeros }
      - { name: payment_to_servicer_date, at: 231, length: 8, type: date, nullAs: zeros }
      - { name: special_programs, at: 239, length: 1, codes: *programs }
      - { name: program_credential_level, at: 240, length: 2, type: id, codes: *credentials }
      - { name: published_program_length_years, at: 242, length: 5, type: decimal, scale: 3, nullAs: zeros }
      - { name: published_program_length_months, at: 247, length: 5, type: decimal, scale: 3, nullAs: zeros }
      - { name: published_program_length_weeks, at: 252, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: weeks_program_academic_year, at: 258, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: program_cip_code_year, at: 264, length: 4, type: integer }
      - { name: coronavirus_indicator, at: 268, length: 1, codes: [Y, N] }
  - type: PLA
    length: 227
    match: { at: 1, is: PLA }
    fields:
      - { name: record_type, at: 1, length: 3, value: PLA }
      - { name: student_ssn, at: 4, length: 9, type: digits, required: true, personal: true }
      - { at: 13, length: 21, type: filler, value: 000000000000000000000 }
      - { name: attending_school_ope_id, at: 34, length: 8, type: id, required: true }
      - { name: funded_school_ope_id, at: 42, length: 8, type: id, required: true }
      - { name: reporting_school_ope_id, at: 50, length: 8, type: id, required: true }
      - { name: grant_award_year, at: 58, length: 4, type: integer, required: true }
      - { name: award_type, at: 62, length: 3, codes: [PEL], required: true }
      - { name: award_amount, at: 65, length: 16, type: decimal, scale: 2, sign: leading, required: true }
      - { name: additional_eligibility_indicator, at: 81, length: 1 }
      - { name: transaction_number, at: 82, length: 2, type: digits, required: true }
      - { name: cost_of_attendance, at: 84, length: 16, type: decimal, scale: 2, sign: leading, required: true }
      - { name: scheduled_award_amount, at: 100, length: 16, type: decimal, scale: 2, sign: leading, required: true }
      - { name: total_disbursed_amount, at: 116, length: 16, type: decimal, scale: 2, sign: leading, required: true }
      - { name: enrollment_date, at: 132, length: 8, type: date, nullAs: zeros }
      - { name: verification_status, at: 140, length: 1, codes: [V, W, S] }
      - { name: incarceration_status, at: 141, length: 1, codes: [Y, N], personal: true }
      - { name: pop_flag_this_school, at: 142, length: 1, codes: [Y, N] }
      - { name: primary_efc, at: 143, length: 6, type: integer, nullAs: zeros, personal: true }
      - { name: secondary_efc, at: 149, length: 6, type: integer, nullAs: zeros, personal: true }
      - { name: total_eligibility_used, at: 155, length: 7, type: decimal, scale: 4, nullAs: zeros }
      - { name: eligibility_used, at: 162, length: 7, type: decimal, scale: 4, nullAs: zeros }
      - { name: iasg_flag, at: 169, length: 1, codes: [Y, N], required: true }
      - { name: create_date, at: 170, length: 8, type: date, required: true }
      - { name: in_collection_amount, at: 178, length: 16, type: decimal, scale: 2, sign: leading, required: true }
      - { name: collected_amount, at: 194, length: 16, type: decimal, scale: 2, sign: leading, required: true }
      - { name: collection_status_code, at: 210, length: 1, codes: [R, P, C, S] }
      - { name: student_eligibility_code, at: 211, length: 2, type: id }
      - { name: ability_to_benefit_test_admin_code, at: 213, length: 2, type: id }
      - { name: ability_to_benefit_test_code, at: 215, length: 2, type: id }
      - { name: ability_to_benefit_state_code, at: 217, length: 2, codes: states }
      - { name: ability_to_benefit_complete_date, at: 219, length: 8, type: date, nullAs: zeros }
      - { name: cfh_indicator, at: 227, length: 1, codes: [Y, N], personal: true }
  - type: PLD
    length: 123
    match: { at: 1, is: PLD }
    fields:
      - { name: record_type, at: 1, length: 3, value: PLD }
      - { name: student_ssn, at: 4, length: 9, type: digits, required: true, personal: true }
      - { at: 13, length: 21, type: filler, value: 000000000000000000000 }
      - { name: disbursement_number, at: 34, length: 2, type: integer, required: true }
      - { name: disbursement_sequence_number, at: 36, length: 2, type: integer, required: true }
      - { name: disbursement_amount, at: 38, length: 16, type: decimal, scale: 2, sign: leading, required: true }
      - { name: disbursement_date, at: 54, length: 8, type: date, required: true }
      - { name: enrollment_school_code, at: 62, length: 8, type: id }
      - { name: disbursement_status, at: 70, length: 1, codes: [P, A, R], required: true }
      - { name: payment_period_start_date, at: 71, length: 8, type: date, nullAs: zeros }
      - { name: posted_date, at: 79, length: 8, type: date, nullAs: zeros }
      - { name: enrollment_status, at: 87, length: 1, codes: [F, Q, H, L] }
      - { name: program_cip_code, at: 88, length: 6, type: id, required: true }
      - { name: special_programs, at: 94, length: 1, codes: *programs }
      - { name: program_credential_level, at: 95, length: 2, type: id, codes: *credentials }
      - { name: published_program_length_years, at: 97, length: 5, type: decimal, scale: 3, nullAs: zeros }
      - { name: published_program_length_months, at: 102, length: 5, type: decimal, scale: 3, nullAs: zeros }
      - { name: published_program_length_weeks, at: 107, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: weeks_program_academic_year, at: 113, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: program_cip_code_year, at: 119, length: 4, type: integer }
      - { name: coronavirus_indicator, at: 123, length: 1, codes: [Y, N] }
  - type: THA
    length: 139
    match: { at: 1, is: THA }
    fields:
      - { name: record_type, at: 1, length: 3, value: THA }
      - { name: student_ssn, at: 4, length: 9, type: digits, required: true, personal: true }
      - { name: financial_award_id, at: 13, length: 21, required: true, personal: true }
      - { name: award_type, at: 34, length: 3, codes: [TCH], required: true }
      - { name: award_amount, at: 37, length: 16, type: decimal, scale: 2, sign: leading, required: true }
      - { name: award_number, at: 53, length: 3, type: digits, required: true }
      - { name: award_year, at: 56, length: 4, type: integer, required: true }
      - { name: attending_school_ope_id, at: 60, length: 8, type: id, required: true }
      - { name: funded_school_ope_id, at: 68, length: 8, type: id, required: true }
      - { name: reporting_school_ope_id, at: 76, length: 8, type: id, required: true }
      - { name: student_level_code, at: 84, length: 1, codes: *levels, required: true }
      - { name: transaction_number, at: 85, length: 2, type: digits, required: true }
      - { name: enrollment_date, at: 87, length: 8, type: date, nullAs: zeros }
      - { name: discharge_type, at: 95, length: 1, codes: *discharges, personal: true }
      - { name: discharge_date, at: 96, length: 8, type: date, nullAs: zeros }
      - { name: discharge_amount, at: 104, length: 16, type: decimal, scale: 2, sign: leading, nullAs: zeros }
      - { name: loan_servicer, at: 120, length: 3, type: digits, nullAs: '000' }
      - { name: teacher_expert_indicator, at: 123, length: 1, codes: [Y, N] }
      - { name: student_eligibility_code, at: 124, length: 2, type: id }
      - { name: ability_to_benefit_test_admin_code, at: 126, length: 2, type: id }
      - { name: ability_to_benefit_test_code, at: 128, length: 2, type: id }
      - { name: ability_to_benefit_state_code, at: 130, length: 2, codes: states }
      - { name: ability_to_benefit_complete_date, at: 132, length: 8, type: date, nullAs: zeros }
  - type: THD
    length: 131
    match: { at: 1, is: THD }
    fields:
      - { name: record_type, at: 1, length: 3, value: THD }
      - { name: student_ssn, at: 4, length: 9, type: digits, required: true, personal: true }
      - { name: financial_award_id, at: 13, length: 21, required: true, personal: true }
      - { name: disbursement_number, at: 34, length: 2, type: integer, required: true }
      - { name: disbursement_sequence_number, at: 36, length: 2, type: integer, required: true }
      - { name: disbursement_amount, at: 38, length: 16, type: decimal, scale: 2, sign: leading, required: true }
      - { name: disbursement_date, at: 54, length: 8, type: date, required: true }
      - { name: enrollment_school_code, at: 62, length: 8, type: id }
      - { name: disbursement_status, at: 70, length: 1, codes: [P, A, R], required: true }
      - { name: payment_period_start_date, at: 71, length: 8, type: date, nullAs: zeros }
      - { name: booked_date, at: 79, length: 8, type: date, nullAs: zeros }
      - { name: posted_date, at: 87, length: 8, type: date, nullAs: zeros }
      - { name: enrollment_status, at: 95, length: 1, codes: [F, Q, H, L] }
      - { name: program_cip_code, at: 96, length: 6, type: id, required: true }
      - { name: special_programs, at: 102, length: 1, codes: *programs }
      - { name: program_credential_level, at: 103, length: 2, type: id, codes: *credentials }
      - { name: published_program_length_years, at: 105, length: 5, type: decimal, scale: 3, nullAs: zeros }
      - { name: published_program_length_months, at: 110, length: 5, type: decimal, scale: 3, nullAs: zeros }
      - { name: published_program_length_weeks, at: 115, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: weeks_program_academic_year, at: 121, length: 6, type: decimal, scale: 3, nullAs: zeros }
      - { name: program_cip_code_year, at: 127, length: 4, type: integer }
      - { name: coronavirus_indicator, at: 131, length: 1, codes: [Y, N] }
  - type: ZZZ
    role: trailer
    length: 114
    match: { at: 1, is: ZZZ }
    fields:
      - { name: record_type, at: 1, length: 3, value: ZZZ }
      - { name: trailer_sort_key, at: 4, length: 9, value: 999999999, sortKey: true }
      - { name: trailer_title, at: 13, length: 22, value: SEND FILE DATA TRAILER }
      - { name: file_id, at: 35, length: 8, type: digits, required: true }
      - { name: total_record_count, at: 43, length: 9, type: integer }
      - { name: type_psn_record_count, at: 52, length: 9, type: integer }
      - { name: type_dla_record_count, at: 61, length: 9, type: integer }
      - { name: type_dld_record_count, at: 70, length: 9, type: integer }
      - { name: type_pla_record_count, at: 79, length: 9, type: integer }
      - { name: type_pld_record_count, at: 88, length: 9, type: integer }
      - { name: type_tha_record_count, at: 97, length: 9, type: integer }
      - { name: type_thd_record_count, at: 106, length: 9, type: integer, neverBlank: true }
totals:
  - { field: ZZZ.total_record_count, count: [PSN, DLA, DLD, PLA, PLD, THA, THD] }
  - { field: ZZZ.type_psn_record_count, count: [PSN] }
  - { field: ZZZ.type_dla_record_count, count: [DLA] }
  - { field: ZZZ.type_dld_record_count, count: [DLD] }
  - { field: ZZZ.type_pla_record_count, count: [PLA] }
  - { field: ZZZ.type_pld_record_count, count: [PLD] }
  - { field: ZZZ.type_tha_record_count, count: [THA] }
  - { field: ZZZ.type_thd_record_count, count: [THD] }
fileId: ZZZ.file_id
