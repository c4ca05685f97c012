title: Common Account Maintenance (CAM)
source: Common Account Maintenance, chapters 5 (Person-Level Records) and 10 (Default Aversion Assistance Request Records)
format: cam
# Names are verbatim because edit 102 looks for a leading space, and the use-only fields because a
# return must echo them. Only a return has an error segment.
# Types 40 to 44 are lenient, except in the fields that chapter 10 marks as fatal. A fatal
# field with a list of codes needs no mark: any other value there fails its edit.
records:
  # Identifier Data Change
  - type: 03
    match: { at: 3, is: 03 }
    parent: 02
    lenientIf: &returned { at: 459, is: [R, I, U] }
    fields:
      - { name: record_code, at: 1, length: 2 }
      - { name: record_type, at: 3, length: 2, value: 03 }
      - &parties
        - { name: ssn, at: 5, length: 9, type: digits, nullAs: '000000000', required: true, personal: true, lenient: false }
        - { name: source_id, at: 14, length: 8, required: true, lenient: false }
        - { at: 22, length: 3, type: filler }
        - { name: source_non_ed_branch_id, at: 25, length: 4, lenient: false }
        - { name: recipient_id, at: 29, length: 8, required: true, lenient: false }
        - { at: 37, length: 3, type: filler }
        - { name: recipient_non_ed_branch_id, at: 40, length: 4, lenient: false }
      - { name: new_ssn, at: 44, length: 9, type: digits, nullAs: '000000000', personal: true }
      - { name: new_ssn_indicator, at: 53, length: 1, codes: [R, P] }
      - { name: ssn_posting_date, at: 54, length: 8, type: date, nullAs: zeros }
      - { name: new_last_name, at: 62, length: 35, type: verbatim, personal: true }
      - { name: new_first_name, at: 97, length: 12, type: verbatim, personal: true }
      - { name: new_middle_initial, at: 109, length: 1, personal: true }
      - { name: new_name_posting_date, at: 110, length: 8, type: date, nullAs: zeros }
      - { name: new_date_of_birth, at: 118, length: 8, type: date, nullAs: zeros, personal: true }
      - { name: new_date_of_birth_posting_date, at: 126, length: 8, type: date, nullAs: zeros }
      - { at: 134, length: 200, type: filler }
      - &use_only
        - { name: school_use_only, at: 334, length: 23, type: verbatim, personal: true }
        - { name: lender_use_only, at: 357, length: 20, type: verbatim, personal: true }
        - { name: guarantor_use_only, at: 377, length: 23, type: verbatim, personal: true }
      - { at: 400, length: 33, type: filler }
      - &as_of
        - { name: submittal_as_of_date, at: 433, length: 8, type: date, nullAs: zeros }
        - { name: duns_source_id, at: 441, length: 9, type: digits, nullAs: '000000000' }
        - { name: duns_recipient_id, at: 450, length: 9, type: digits, nullAs: '000000000' }
      - { name: record_status, at: 459, length: 1, required: true, codes: [S, R] }
      - &ending
        - { name: date_time_stamp, at: 460, length: 20, type: timestamp, required: true, lenient: false }
        - { name: record_terminator, at: 480, length: 1, value: '*' }
        - { name: error_segment, at: 481, length: rest, type: verbatim, personal: true }
  # Enrollment Status Data
  - type: 04
    match: { at: 3, is: 04 }
    parent: 02
    lenientIf: *returned
    fields:
      - { name: record_code, at: 1, length: 2 }
      - { name: record_type, at: 3, length: 2, value: 04 }
      - *parties
      - { name: enrollment_status_code, at: 44, length: 1, required: true, codes: [A, D, F, G, H, L, W, X, Z] }
      - { name: enrollment_status_effective_date, at: 45, length: 8, type: date, required: true }
      - { name: anticipated_completion_date, at: 53, length: 8, type: date, nullAs: zeros }
      - { name: school_code, at: 61, length: 8, type: digits, nullAs: '00000000', required: true }
      - { at: 69, length: 3, type: filler }
      - { name: enrollment_certification_date, at: 72, length: 8, type: date, required: true }
      - { name: enrollment_status_data_source, at: 80, length: 1, required: true, codes: [B, C, D, N, S] }
      - { at: 81, length: 253, type: filler }
      - *use_only
      - { at: 400, length: 6, type: filler }
      - { name: duns_school_code, at: 406, length: 9, type: digits, nullAs: '000000000' }
      - { at: 415, length: 18, type: filler }
      - *as_of
      - { name: record_status, at: 459, length: 1, required: true, codes: [S, R] }
      - *ending
  # Address/Phone Change
  - type: 05
    match: { at: 3, is: 05 }
    parent: 02
    lenientIf: *returned
    fields:
      - { name: record_code, at: 1, length: 2 }
      - { name: record_type, at: 3, length: 2, value: 05 }
      - *parties
      - { name: address_indicator, at: 44, length: 1, codes: [P, A] }
      - { name: street_address_1, at: 45, length: 35, personal: true }
      - { name: street_address_2, at: 80, length: 35, personal: true }
      - { name: city, at: 115, length: 24, personal: true }
      - { name: state, at: 139, length: 2, codes: states, personal: true }
      - { name: country, at: 141, length: 25, personal: true }
      - { name: zip_postal_code, at: 166, length: 14, personal: true }
      - { name: address_validity_indicator, at: 180, length: 1, codes: [Y, N] }
      - { name: address_effective_date, at: 181, length: 8, type: date, nullAs: zeros }
      - { name: home_phone_number, at: 189, length: 10, personal: true }
      - { name: home_phone_international_prefix, at: 199, length: 10, personal: true }
      - { name: home_phone_validity_indicator, at: 209, length: 1, codes: [Y, N] }
      - { name: home_phone_effective_date, at: 210, length: 8, type: date, nullAs: zeros }
      - { name: work_phone_number, at: 218, length: 10, personal: true }
      - { name: work_phone_international_prefix, at: 228, length: 10, personal: true }
      - { name: work_phone_validity_indicator, at: 238, length: 1, codes: [Y, N] }
      - { name: work_phone_effective_date, at: 239, length: 8, type: date, nullAs: zeros }
      - { name: other_phone_number, at: 247, length: 10, personal: true }
      - { name: other_phone_international_prefix, at: 257, length: 10, personal: true }
      - { name: other_phone_validity_indicator, at: 267, length: 1, codes: [Y, N] }
      - { name: other_phone_effective_date, at: 268, length: 8, type: date, nullAs: zeros }
      - { at: 276, length: 58, type: filler }
      - *use_only
      - { at: 400, length: 33, type: filler }
      - *as_of
      - { name: record_status, at: 459, length: 1, required: true, codes: [S, R] }
      - *ending
  # E-Mail Information
  - type: 19
    match: { at: 3, is: 19 }
    parent: 02
    lenientIf: *returned
    fields:
      - { name: record_code, at: 1, length: 2 }
      - { name: record_type, at: 3, length: 2, value: 19 }
      - *parties
      - { name: email_address, at: 44, length: 256, personal: true }
      - { name: email_address_validity_indicator, at: 300, length: 1, required: true, codes: [Y, N] }
      - { name: email_address_effective_date, at: 301, length: 8, type: date, required: true }
      - { at: 309, length: 25, type: filler }
      - *use_only
      - { at: 400, length: 33, type: filler }
      - *as_of
      - { name: record_status, at: 459, length: 1, required: true, codes: [S, R] }
      - *ending
  # DAAR Borrower Demographic Information
  - type: 40
    match: { at: 3, is: 40 }
    parent: 02
    lenient: true
    lenientIf: *returned
    fields:
      - { name: record_code, at: 1, length: 2 }
      - { name: record_type, at: 3, length: 2, value: 40 }
      - *parties
      - { name: street_address_1, at: 44, length: 35, personal: true }
      - { name: street_address_2, at: 79, length: 35, personal: true }
      - { name: city, at: 114, length: 24, personal: true }
      - { name: state, at: 138, length: 2, required: true, codes: states, personal: true }
      - { name: country, at: 140, length: 25, personal: true }
      - { name: zip_postal_code, at: 165, length: 14, personal: true }
      - { name: address_validity_indicator, at: 179, length: 1, required: true, codes: [Y, N] }
      - { name: address_effective_date, at: 180, length: 8, type: date, required: true }
      - { name: home_phone_number, at: 188, length: 10, personal: true }
      - { name: home_phone_international_prefix, at: 198, length: 10, personal: true }
      - { name: home_phone_validity_indicator, at: 208, length: 1, required: true, codes: [Y, N] }
      - { name: home_phone_effective_date, at: 209, length: 8, type: date, nullAs: zeros }
      - { name: work_phone_number, at: 217, length: 10, personal: true }
      - { name: work_phone_international_prefix, at: 227, length: 10, personal: true }
      - { name: work_phone_validity_indicator, at: 237, length: 1, required: true, codes: [Y, N] }
      - { name: work_phone_effective_date, at: 238, length: 8, type: date, nullAs: zeros }
      - { name: other_phone_number, at: 246, length: 10, personal: true }
      - { name: other_phone_international_prefix, at: 256, length: 10, personal: true }
      - { name: other_phone_validity_indicator, at: 266, length: 1, required: true, codes: [Y, N] }
      - { name: other_phone_effective_date, at: 267, length: 8, type: date, nullAs: zeros }
      - { name: aka_last_name, at: 275, length: 35, type: verbatim, personal: true }
      - { name: aka_first_name, at: 310, length: 12, type: verbatim, personal: true }
      - { name: aka_middle_initial, at: 322, length: 1, personal: true }
      - { name: code_for_last_school_attended, at: 323, length: 8, type: digits, nullAs: '00000000' }
      - { name: skiptracing_request_indicator, at: 331, length: 1, required: true, codes: [Y, N] }
      - { at: 332, length: 2, type: filler }
      - *use_only
      - { name: out_of_school_date, at: 400, length: 8, type: date, required: true }
      - { name: notification_date, at: 408, length: 8, type: date, nullAs: zeros }
      - { name: out_of_school_certification_date, at: 416, length: 8, type: date, nullAs: zeros }
      - { name: duns_school_code, at: 424, length: 9, type: digits, nullAs: '000000000' }
      - *as_of
      - { name: record_status, at: 459, length: 1, required: true, codes: [S, A, I, R] }
      - *ending
  # DAAR Employment/Deferment/Forbearance/Borrower Contact Information
  - type: 41
    match: { at: 3, is: 41 }
    parent: 02
    lenient: true
    lenientIf: *returned
    fields:
      - { name: record_code, at: 1, length: 2 }
      - { name: record_type, at: 3, length: 2, value: 41 }
      - *parties
      - { name: employer_name, at: 44, length: 35, type: verbatim, personal: true }
      - { name: employer_street_address_1, at: 79, length: 35, personal: true }
      - { name: employer_street_address_2, at: 114, length: 35, personal: true }
      - { name: employer_city, at: 149, length: 24, personal: true }
      - { name: employer_state, at: 173, length: 2, codes: states, personal: true }
      - { name: employer_country, at: 175, length: 25, personal: true }
      - { name: employer_zip_postal_code, at: 200, length: 14, personal: true }
      - { name: employer_phone_number, at: 214, length: 10, personal: true }
      - { name: employer_phone_number_international_prefix, at: 224, length: 10, personal: true }
      - { name: ac_deferment_months, at: 234, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: ap_deferment_months, at: 236, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: eh_deferment_months, at: 238, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: ir_deferment_months, at: 240, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: no_deferment_months, at: 242, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: pc_deferment_months, at: 244, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: pl_deferment_months, at: 246, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: td_deferment_months, at: 248, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: te_deferment_months, at: 250, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: ts_deferment_months, at: 252, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: ue_deferment_months, at: 254, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: un_deferment_months, at: 256, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: wm_deferment_months, at: 258, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: fc_forbearance_months, at: 260, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: borrower_contact, at: 262, length: 50 }
      - { name: contact_number, at: 312, length: 10 }
      - { name: mo_deferment_months, at: 322, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: mr_deferment_months, at: 324, length: 2, type: integer, nullAs: zeros, personal: true }
      - { at: 326, length: 8, type: filler }
      - *use_only
      - { at: 400, length: 33, type: filler }
      - *as_of
      - { name: record_status, at: 459, length: 1, required: true, codes: [S, A, I, R] }
      - *ending
  # DAAR Reference Information
  - type: 42
    match: { at: 3, is: 42 }
    parent: 02
    lenient: true
    lenientIf: *returned
    fields:
      - { name: record_code, at: 1, length: 2 }
      - { name: record_type, at: 3, length: 2, value: 42 }
      - *parties
      - { name: reference_street_address_1, at: 44, length: 35, personal: true }
      - { name: reference_street_address_2, at: 79, length: 35, personal: true }
      - { name: reference_city, at: 114, length: 24, personal: true }
      - { name: reference_state, at: 138, length: 2, codes: states, personal: true }
      - { name: reference_country, at: 140, length: 25, personal: true }
      - { name: reference_zip_postal_code, at: 165, length: 14, personal: true }
      - { name: reference_address_validity_indicator, at: 179, length: 1, codes: [Y, N] }
      - { name: reference_relationship, at: 180, length: 1, personal: true }
      - { name: contact_indicator, at: 181, length: 1, codes: [Y, N] }
      - { at: 182, length: 7, type: filler }
      - { name: reference_home_phone_number, at: 189, length: 10, personal: true }
      - { name: reference_home_phone_international_prefix, at: 199, length: 10, personal: true }
      - { name: reference_home_phone_validity_indicator, at: 209, length: 1, required: true, codes: [Y, N] }
      - { at: 210, length: 37, type: filler }
      - { name: reference_other_phone_number, at: 247, length: 10, personal: true }
      - { name: reference_other_phone_international_prefix, at: 257, length: 10, personal: true }
      - { name: reference_other_phone_validity_indicator, at: 267, length: 1, required: true, codes: [Y, N] }
      - { name: reference_last_name, at: 268, length: 35, type: verbatim, required: true, personal: true }
      - { name: reference_first_name, at: 303, length: 12, type: verbatim, required: true, personal: true }
      - { name: reference_middle_initial, at: 315, length: 1, personal: true }
      - { at: 316, length: 18, type: filler }
      - *use_only
      - { at: 400, length: 33, type: filler }
      - *as_of
      - { name: record_status, at: 459, length: 1, required: true, codes: [S, A, I, R] }
      - *ending
  # DAAR E/C/S Information (endorser, comaker or PLUS student)
  - type: 43
    match: { at: 3, is: 43 }
    parent: 02
    lenient: true
    lenientIf: *returned
    fields:
      - { name: record_code, at: 1, length: 2 }
      - { name: record_type, at: 3, length: 2, value: 43 }
      - *parties
      - &loan
        - { name: unique_loan_identifier, at: 44, length: 16, personal: true, lenient: false }
        - { name: guaranty_date, at: 60, length: 8, type: date, nullAs: zeros, lenient: false }
        - { name: loan_type, at: 68, length: 2, required: true, codes: [AL, CL, GB, PL, RF, SF, SL, SU] }
        - { name: alternative_loan_program_type_code, at: 70, length: 3, lenient: false }
        - { name: first_disbursement_date, at: 73, length: 8, type: date, nullAs: zeros }
        - { name: holder_lender_code, at: 81, length: 6, type: digits, nullAs: '000000', required: true, lenient: false }
        - { name: servicer_code, at: 87, length: 6, type: digits, nullAs: '000000', lenient: false }
        - { name: loan_period_begin_date, at: 93, length: 8, type: date, nullAs: zeros, lenient: false }
        - { name: loan_period_end_date, at: 101, length: 8, type: date, nullAs: zeros, lenient: false }
      - { name: student_ssn, at: 109, length: 9, type: digits, nullAs: '000000000', personal: true, lenient: false }
      - { name: commonline_unique_identifier, at: 118, length: 17, personal: true, lenient: false }
      - { name: commonline_loan_sequence_number, at: 135, length: 2, type: digits, nullAs: '00', lenient: false }
      - { name: ecs_code, at: 137, length: 1, required: true, codes: [C, E, S] }
      - { name: ec_numeric_identifier, at: 138, length: 1, type: digits, nullAs: '0' }
      - { name: ec_ssn, at: 139, length: 9, type: digits, nullAs: '000000000', personal: true }
      - { name: ecs_last_name, at: 148, length: 35, type: verbatim, required: true, personal: true }
      - { name: ecs_first_name, at: 183, length: 12, type: verbatim, required: true, personal: true }
      - { name: ecs_middle_initial, at: 195, length: 1, personal: true }
      - { name: ecs_street_address_1, at: 196, length: 35, personal: true }
      - { name: ecs_street_address_2, at: 231, length: 35, personal: true }
      - { name: ecs_city, at: 266, length: 24, personal: true }
      - { name: ecs_state, at: 290, length: 2, codes: states, personal: true }
      - { name: ecs_country, at: 292, length: 11, personal: true }
      - { at: 303, length: 5, type: filler }
      - { name: loan_link, at: 308, length: 3, type: integer, required: true, lenient: false }
      - { name: ecs_home_phone_number, at: 311, length: 10, personal: true }
      - { name: ecs_home_phone_international_prefix, at: 321, length: 10, personal: true }
      - { at: 331, length: 3, type: filler }
      - *use_only
      - { at: 400, length: 7, type: filler }
      - { name: ecs_zip_postal_code, at: 407, length: 14, personal: true }
      - { name: ecs_address_validity_indicator, at: 421, length: 1, required: true, codes: [Y, N] }
      - { name: ecs_home_phone_validity_indicator, at: 422, length: 1, required: true, codes: [Y, N] }
      - { at: 423, length: 10, type: filler }
      - *as_of
      - { name: record_status, at: 459, length: 1, required: true, codes: [S, A, I, R, U] }
      - *ending
  # Loan-Level DAAR Information
  - type: 44
    match: { at: 3, is: 44 }
    parent: 02
    lenient: true
    lenientIf: *returned
    fields:
      - { name: record_code, at: 1, length: 2 }
      - { name: record_type, at: 3, length: 2, value: 44 }
      - *parties
      - *loan
      - { at: 109, length: 2, type: filler }
      - { name: student_ssn, at: 111, length: 9, type: digits, nullAs: '000000000', personal: true, lenient: false }
      - { name: commonline_unique_identifier, at: 120, length: 17, personal: true, lenient: false }
      - { name: commonline_loan_sequence_number, at: 137, length: 2, type: digits, nullAs: '00', lenient: false }
      - { name: daar_type, at: 139, length: 2, required: true, codes: [CA, DF, DQ, UP] }
      - { name: daar_date, at: 141, length: 8, type: date, required: true, lenient: false }
      - { name: daar_date_from_original_daar, at: 149, length: 8, type: date, required: true, lenient: false }
      - { name: cancellation_update_reason_code, at: 157, length: 2, lenient: false }
      - { name: date_loan_sold, at: 159, length: 8, type: date, nullAs: zeros }
      - { name: servicer_responsibility_date, at: 167, length: 8, type: date, nullAs: zeros }
      - { name: current_principal_balance_amount, at: 175, length: 8, type: decimal, scale: 2, nullAs: zeros, personal: true, lenient: false }
      - { name: current_principal_balance_amount_from_original_daar, at: 183, length: 8, type: decimal, scale: 2, nullAs: zeros, personal: true, lenient: false }
      - { name: accrued_interest_balance_amount, at: 191, length: 8, type: decimal, scale: 2, nullAs: zeros, personal: true }
      - { name: accrued_interest_balance_amount_for_original_daar, at: 199, length: 8, type: decimal, scale: 2, nullAs: zeros, personal: true, lenient: false }
      - { at: 207, length: 12, type: filler }
      - { name: payment_due_date, at: 219, length: 8, type: date, nullAs: zeros, lenient: false }
      - { name: payment_due_date_from_original_daar, at: 227, length: 8, type: date, nullAs: zeros, lenient: false }
      - { name: payment_amount, at: 235, length: 8, type: decimal, scale: 2, nullAs: zeros, personal: true, lenient: false }
      - { name: last_payment_date, at: 243, length: 8, type: date, nullAs: zeros }
      - { name: last_payment_amount, at: 251, length: 8, type: decimal, scale: 2, nullAs: zeros, personal: true }
      - { name: amount_delinquent, at: 259, length: 8, type: decimal, scale: 2, nullAs: zeros, personal: true, lenient: false }
      - { name: number_of_days_delinquent, at: 267, length: 3, type: integer, nullAs: zeros, personal: true, lenient: false }
      - { name: number_of_days_delinquent_from_original_daar, at: 270, length: 3, type: integer, nullAs: zeros, personal: true, lenient: false }
      - { name: submittal_indicator, at: 273, length: 1, required: true, codes: [D, O] }
      - { name: guarantor_receipt_date, at: 274, length: 8, type: date, nullAs: zeros }
      - { at: 282, length: 26, type: filler }
      - { name: loan_link, at: 308, length: 3, type: integer, required: true, lenient: false }
      - { at: 311, length: 23, type: filler }
      - *use_only
      - { at: 400, length: 2, type: filler }
      - { name: holder_lender_non_ed_branch_id, at: 402, length: 4, lenient: false }
      - { at: 406, length: 9, type: filler }
      - { name: duns_holder_lender_code, at: 415, length: 9, type: digits, nullAs: '000000000' }
      - { name: duns_servicer_code, at: 424, length: 9, type: digits, nullAs: '000000000' }
      - *as_of
      - { name: record_status, at: 459, length: 1, required: true, codes: [S, A, I, R, U] }
      - *ending
  # These chapters do not define the remaining types, so their text passes through.
  - type: 01
    match: { at: 3, is: 01 }
    fields:
      - { name: record_code, at: 1, length: 2 }
      - { name: record_type, at: 3, length: 2, value: 01 }
      - { name: text, at: 5, length: rest, type: verbatim, personal: true }
  - type: 02
    match: { at: 3, is: 02 }
    fields:
      - { name: record_code, at: 1, length: 2 }
      - { name: record_type, at: 3, length: 2, value: 02 }
      - { name: text, at: 5, length: rest, type: verbatim, personal: true }
  - type: 96
    match: { at: 3, is: 96 }
    fields:
      - { name: record_code, at: 1, length: 2 }
      - { name: record_type, at: 3, length: 2, value: 96 }
      - { name: text, at: 5, length: rest, type: verbatim, personal: true }
  - type: 97
    match: { at: 3, is: 97 }
    fields:
      - { name: record_code, at: 1, length: 2 }
      - { name: record_type, at: 3, length: 2, value: 97 }
      - { name: text, at: 5, length: rest, type: verbatim, personal: true }
  - type: 99
    match: { at: 3, is: 99 }
    fields:
      - { name: record_code, at: 1, length: 2 }
      - { name: record_type, at: 3, length: 2, value: 99 }
      - { name: text, at: 5, length: rest, type: verbatim, personal: true }
  - type: other
    match:
      at: 3
      is: &other_types [06, 07, 08, 09, 10, 11, 12, 13, 14, 15, 16, 17, 18, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 50, 51, 52, 53, 54, 55, 56, 57, 58, 59, 60, 61, 62, 63, 64, 65, 94, 95]
    fields:
      - { name: record_code, at: 1, length: 2 }
      - { name: record_type, at: 3, length: 2, required: true, codes: *other_types }
      - { name: text, at: 5, length: rest, type: verbatim, personal: true }
