title: CommonLine Release 4 response file
source: NCHELP CommonLine Network for FFELP and Alternative Loans, Response File, Release 4 Processing, with its @4, @5 and @7 addenda
lineEnd: crlf
format: commonline/whole-file
checkByDefault: false
records:
  - type: '@H'
    role: header
    length: 1040
    match: { at: 1, is: '@H' }
    fields:
      - { name: record_code, at: 1, length: 2, value: '@H' }
      - { name: software_product_code, at: 3, length: 4 }
      - { name: software_version, at: 7, length: 4 }
      - { name: batch_id, at: 11, length: 12 }
      - { name: file_creation_date, at: 23, length: 8, type: date, nullAs: zeros, required: true }
      - { name: file_creation_time, at: 31, length: 6, type: digits, nullAs: zeros }
      - { name: file_transmission_date, at: 37, length: 8, type: date, nullAs: zeros, required: true }
      - { name: file_transmission_time, at: 45, length: 6, type: digits, nullAs: zeros }
      - { name: file_identifier_name, at: 51, length: 19, value: COMMON RESPONSE }
      - { name: file_identifier_code, at: 70, length: 5, codes: [R004P, R004T], required: true }
      - { name: recipient_name, at: 75, length: 32, required: true }
      - { name: recipient_id, at: 107, length: 8, required: true }
      - { at: 115, length: 2, type: filler }
      - { name: recipient_non_ed_branch_id, at: 117, length: 4 }
      - { name: recipient_type_code, at: 121, length: 1, codes: [G, L, O, S], required: true }
      - { name: source_name, at: 122, length: 32, required: true }
      - { name: source_id, at: 154, length: 8, required: true }
      - { at: 162, length: 2, type: filler }
      - { name: source_non_ed_branch_id, at: 164, length: 4 }
      - { name: media_type_code, at: 168, length: 1, codes: [D, M, P, T], required: true }
      - { name: duns_recipient_id, at: 169, length: 9, type: id }
      - { name: duns_source_id, at: 178, length: 9, type: id }
      - { at: 187, length: 853, type: filler }
      - { name: record_terminator, at: 1040, length: 1, value: '*' }
  # A loan or an application.
  - type: '@1'
    length: 1040
    match: { at: 1, is: '@1' }
    # With an error code, it may echo the values that were refused.
    lenientIf: { at: 831, is: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] }
    fields:
      - { name: record_code, at: 1, length: 2, value: '@1' }
      - { name: record_status_code, at: 3, length: 1, codes: [A, B, C, D, G, I, M, N, P, R, T], required: true }
      - { name: date_record_status_last_updated, at: 4, length: 8, type: date, nullAs: zeros }
      - { name: borrower_last_name, at: 12, length: 35, personal: true }
      - { name: borrower_first_name, at: 47, length: 12, personal: true }
      - { name: borrower_middle_initial, at: 59, length: 1, personal: true }
      - { name: borrower_ssn, at: 60, length: 9, type: digits, nullAs: '000000000', personal: true }
      - { name: permanent_borrower_address_line_1, at: 69, length: 30, personal: true }
      - { name: permanent_borrower_address_line_2, at: 99, length: 30, personal: true }
      - { name: permanent_borrower_city, at: 129, length: 24, personal: true }
      - { at: 153, length: 6, type: filler }
      - { name: permanent_borrower_state, at: 159, length: 2, codes: states, personal: true }
      - { name: permanent_borrower_zip_code, at: 161, length: 5, type: digits, nullAs: '00000', personal: true }
      - { name: permanent_borrower_zip_code_suffix, at: 166, length: 4, type: digits, nullAs: '0000', personal: true }
      - { name: borrower_telephone_number, at: 170, length: 10, personal: true }
      - { name: borrower_date_of_birth, at: 180, length: 8, type: date, nullAs: zeros, personal: true }
      - { name: loan_type_code, at: 188, length: 2, codes: [AL, CS, GB, PL, SF, SU] }
      - { name: requested_loan_amount, at: 190, length: 6, type: decimal, scale: 0, nullAs: zeros }
      - { name: deferment_request_code, at: 196, length: 1, codes: [Y, N] }
      - { name: borrower_interest_indicator, at: 197, length: 1, codes: [Y, N] }
      - { name: eft_authorization_code, at: 198, length: 1, codes: [Y, N] }
      - { name: borrower_signature_code, at: 199, length: 1, codes: [Y, N] }
      - { name: borrower_signature_date, at: 200, length: 8, type: date, nullAs: zeros }
      - { name: commonline_unique_identifier, at: 208, length: 17, personal: true }
      - { name: commonline_loan_sequence_number, at: 225, length: 2, type: digits, nullAs: zeros }
      - { at: 227, length: 1, type: filler }
      - { name: plus_alternative_borrower_us_citizenship_status_code, at: 228, length: 1, codes: [1, 2], personal: true }
      - { name: plus_alternative_borrower_state_of_legal_residence, at: 229, length: 2, codes: states, personal: true }
      - { name: plus_alternative_borrower_state_resident_since_date, at: 231, length: 6, type: date, mask: CCYYMM, nullAs: zeros, personal: true }
      - { name: plus_alternative_borrower_default_refund_code, at: 237, length: 1, codes: [Y, N], personal: true }
      - { name: plus_borrower_outstanding_loans_code, at: 238, length: 1, codes: [Y, N], personal: true }
      - { name: alternative_student_borrower_indicator_code, at: 239, length: 1, codes: [Y, N] }
      - { name: plus_alternative_borrower_alien_registration_number, at: 240, length: 19, personal: true }
      - { name: plus_alternative_student_last_name, at: 259, length: 35, personal: true }
      - { name: plus_alternative_student_first_name, at: 294, length: 12, personal: true }
      - { name: plus_alternative_student_middle_initial, at: 306, length: 1, personal: true }
      - { name: plus_alternative_student_ssn, at: 307, length: 9, type: digits, nullAs: '000000000', personal: true }
      - { name: plus_alternative_student_date_of_birth, at: 316, length: 8, type: date, nullAs: zeros, personal: true }
      - { name: plus_alternative_student_us_citizenship_status_code, at: 324, length: 1, codes: [1, 2], personal: true }
      - { name: plus_alternative_student_default_refund_code, at: 325, length: 1, codes: [Y, N], personal: true }
      - { name: plus_alternative_student_signature_code, at: 326, length: 1, codes: [Y, N], personal: true }
      - { name: servicer_code, at: 327, length: 8 }
      - { at: 335, length: 12, type: filler }
      - { name: school_id, at: 347, length: 8, type: digits, nullAs: '00000000' }
      - { at: 355, length: 2, type: filler }
      - { name: loan_period_begin_date, at: 357, length: 8, type: date, nullAs: zeros }
      - { name: loan_period_end_date, at: 365, length: 8, type: date, nullAs: zeros }
      - { name: grade_level_code, at: 373, length: 1, codes: [1, 2, 3, 4, 5, A, B, C, D], personal: true }
      - { name: borrower_electronic_signature_indicator_code, at: 374, length: 1, codes: [Y] }
      - { name: enrollment_status_code, at: 375, length: 1, codes: [F, H, L], personal: true }
      - { name: anticipated_completion_date, at: 376, length: 8, type: date, nullAs: zeros, personal: true }
      - { name: cost_of_attendance, at: 384, length: 5, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: expected_family_contribution_amount, at: 389, length: 5, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: estimated_financial_aid_amount, at: 394, length: 5, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: subsidized_federal_stafford_certified_amount, at: 399, length: 5, type: decimal, scale: 0, nullAs: zeros }
      - { name: unsubsidized_federal_stafford_certified_amount, at: 404, length: 5, type: decimal, scale: 0, nullAs: zeros }
      - { name: federal_plus_certified_amount, at: 409, length: 5, type: decimal, scale: 0, nullAs: zeros }
      - { name: school_certification_date, at: 414, length: 8, type: date, nullAs: zeros }
      # Not of type date, which would read zeros (left out of the PUT) and spaces (not given) alike.
      - { name: adjustment_cutoff_date, at: 422, length: 8, type: digits }
      - { name: anticipated_put_date, at: 430, length: 8, type: digits }
      - { name: alternative_loan_certified_amount, at: 438, length: 5, type: decimal, scale: 0, nullAs: zeros }
      - { name: alternative_loan_application_version_code, at: 443, length: 4, type: digits, nullAs: zeros }
      - { name: school_designated_branch_division_code, at: 447, length: 2 }
      - { name: e_signature_source_type_code, at: 449, length: 9 }
      - { name: lender_id, at: 458, length: 6, type: id }
      - { name: subsidized_federal_stafford_approved_amount, at: 464, length: 5, type: decimal, scale: 0, nullAs: zeros }
      - { name: unsubsidized_federal_stafford_approved_amount, at: 469, length: 5, type: decimal, scale: 0, nullAs: zeros }
      - { name: federal_plus_approved_amount, at: 474, length: 5, type: decimal, scale: 0, nullAs: zeros }
      - { name: lender_approved_denied_date, at: 479, length: 8, type: date, nullAs: zeros }
      - { name: lender_approved_denied_code, at: 487, length: 1, codes: [A, D] }
      - { name: alternative_loan_approved_amount, at: 488, length: 5, type: decimal, scale: 0, nullAs: zeros }
      - { name: duns_lender_id, at: 493, length: 9, type: id }
      - { at: 502, length: 5, type: filler }
      - { name: guarantor_id, at: 507, length: 3, type: id }
      - { name: federal_application_form_code, at: 510, length: 1, codes: [B, G, M, P, Q] }
      - { name: duns_guarantor_id, at: 511, length: 9, type: id }
      - { at: 520, length: 2, type: filler }
      - { name: lender_blanket_guarantee_indicator_code, at: 522, length: 1, codes: [Y] }
      - { name: lender_blanket_guarantee_approval_date, at: 523, length: 8, type: date }
      - { name: guarantee_adjustment_indicator_code, at: 531, length: 1, codes: [Y, N] }
      - { at: 532, length: 4, type: filler }
      - { name: disbursement_date_1, at: 536, length: 8, type: date, nullAs: zeros }
      - { name: disbursement_amount_1, at: 544, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: origination_fee_1, at: 551, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: guarantee_federal_default_fee_1, at: 558, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: net_disbursement_amount_1, at: 565, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: disbursement_date_2, at: 572, length: 8, type: date, nullAs: zeros }
      - { name: disbursement_amount_2, at: 580, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: origination_fee_2, at: 587, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: guarantee_federal_default_fee_2, at: 594, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: net_disbursement_amount_2, at: 601, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: disbursement_date_3, at: 608, length: 8, type: date, nullAs: zeros }
      - { name: disbursement_amount_3, at: 616, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: origination_fee_3, at: 623, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: guarantee_federal_default_fee_3, at: 630, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: net_disbursement_amount_3, at: 637, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: disbursement_date_4, at: 644, length: 8, type: date, nullAs: zeros }
      - { name: disbursement_amount_4, at: 652, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: origination_fee_4, at: 659, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: guarantee_federal_default_fee_4, at: 666, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: net_disbursement_amount_4, at: 673, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: guarantee_date, at: 680, length: 8, type: date, nullAs: zeros }
      - { name: guarantee_amount, at: 688, length: 5, type: decimal, scale: 0, nullAs: zeros }
      - { name: requested_serial_loan_code, at: 693, length: 1, codes: [N, S] }
      - { name: mpn_confirmation_code, at: 694, length: 1, codes: [Y, N, U] }
      - { name: borrower_confirmation_indicator, at: 695, length: 1, codes: [Y, N] }
      - { name: origination_fees_paid_1, at: 696, length: 5, type: decimal, scale: 2, nullAs: zeros }
      - { name: guarantee_federal_default_fees_paid_1, at: 701, length: 5, type: decimal, scale: 2, nullAs: zeros }
      - { name: direct_disbursement_to_borrower_indicator_1, at: 706, length: 1, codes: [Y] }
      - { name: direct_disbursement_to_borrower_indicator_2, at: 707, length: 1, codes: [Y] }
      - { name: direct_disbursement_to_borrower_indicator_3, at: 708, length: 1, codes: [Y] }
      - { name: direct_disbursement_to_borrower_indicator_4, at: 709, length: 1, codes: [Y] }
      - { at: 710, length: 5, type: filler }
      - { name: borrower_drivers_license_state, at: 715, length: 2, codes: states, personal: true }
      - { name: borrower_drivers_license_number, at: 717, length: 20, personal: true }
      - { name: borrower_references_code, at: 737, length: 1, codes: [Y, N] }
      - { name: school_use_only, at: 738, length: 23, type: verbatim, personal: true, lenient: true }
      - { name: disbursement_1_hold_release_indicator_code, at: 761, length: 1, codes: [H, R, N, F] }
      - { name: disbursement_2_hold_release_indicator_code, at: 762, length: 1, codes: [H, R, N, F] }
      - { name: disbursement_3_hold_release_indicator_code, at: 763, length: 1, codes: [H, R, N, F] }
      - { name: disbursement_4_hold_release_indicator_code, at: 764, length: 1, codes: [H, R, N, F] }
      - { name: promissory_note_delivery_code, at: 765, length: 1, codes: [E, P, W] }
      - { name: permanent_foreign_postal_code, at: 766, length: 14, personal: true }
      - { name: plus_alternative_student_electronic_signature_indicator_code, at: 780, length: 1, codes: [Y], personal: true }
      - { name: lender_non_ed_branch_id, at: 781, length: 4 }
      - { name: lender_use_only, at: 785, length: 20, type: verbatim, personal: true, lenient: true }
      - { name: lender_of_last_resort_code, at: 805, length: 1, codes: [Y, N] }
      - { name: origination_fees_paid_2, at: 806, length: 5, type: decimal, scale: 2, nullAs: zeros }
      - { name: guarantee_federal_default_fees_paid_2, at: 811, length: 5, type: decimal, scale: 2, nullAs: zeros }
      - { name: origination_fees_paid_3, at: 816, length: 5, type: decimal, scale: 2, nullAs: zeros }
      - { name: guarantee_federal_default_fees_paid_3, at: 821, length: 5, type: decimal, scale: 2, nullAs: zeros }
      - { name: disbursement_status_code_1, at: 826, length: 1, codes: [A, B, C, D, F, G, L, P, R, S] }
      - { name: disbursement_status_code_2, at: 827, length: 1, codes: [A, B, C, D, F, G, L, P, R, S] }
      - { name: disbursement_status_code_3, at: 828, length: 1, codes: [A, B, C, D, F, G, L, P, R, S] }
      - { name: disbursement_status_code_4, at: 829, length: 1, codes: [A, B, C, D, F, G, L, P, R, S] }
      - { name: response_to_originator_code, at: 830, length: 1, codes: [Y, N] }
      - { name: application_send_error_message_code_1, at: 831, length: 3, type: id }
      - { name: application_send_error_message_code_2, at: 834, length: 3, type: id }
      - { name: application_send_error_message_code_3, at: 837, length: 3, type: id }
      - { name: application_send_error_message_code_4, at: 840, length: 3, type: id }
      - { name: application_send_error_message_code_5, at: 843, length: 3, type: id }
      - { name: guarantee_amount_reduction_code, at: 846, length: 2, codes: [01, 02, 03, 04, 05, 06, 07, 08, 09, 10, 11] }
      - { name: total_outstanding_federal_stafford_sls_loan_amount, at: 848, length: 8, type: decimal, scale: 2, nullAs: zeros, personal: true }
      - { name: total_outstanding_federal_plus_loan_amount, at: 856, length: 8, type: decimal, scale: 2, nullAs: zeros, personal: true }
      - { name: application_loan_phase_code, at: 864, length: 4, codes: commonline-loan-phases, required: true }
      - { name: date_application_loan_phase_code_last_updated, at: 868, length: 8, type: date, nullAs: zeros }
      - { name: guarantor_use_only, at: 876, length: 23, type: verbatim, personal: true, lenient: true }
      - { name: date_permanent_address_last_updated, at: 899, length: 8, type: date, nullAs: zeros }
      - { name: alternative_loan_program_type_code, at: 907, length: 3 }
      - { name: alternative_borrower_total_student_loan_debt, at: 910, length: 7, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: origination_fees_paid_4, at: 917, length: 5, type: decimal, scale: 2, nullAs: zeros }
      - { name: guarantee_federal_default_fees_paid_4, at: 922, length: 5, type: decimal, scale: 2, nullAs: zeros }
      - { at: 927, length: 2, type: filler }
      - { name: fees_paid_1, at: 929, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: fees_paid_2, at: 936, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: fees_paid_3, at: 943, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: fees_paid_4, at: 950, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: actual_interest_rate, at: 957, length: 5, type: decimal, scale: 3, nullAs: zeros }
      - { name: processing_type_code, at: 962, length: 2, codes: [CR, GO, GP, PG, PO] }
      - { name: service_type_code, at: 964, length: 2, codes: [01, 02, 03, 04, 05, 06, 07, 08] }
      - { name: revised_notice_of_guarantee_indicator_code, at: 966, length: 1, codes: [Y, N, U] }
      - { name: school_refund_amount, at: 967, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: date_of_refund_to_lender, at: 974, length: 8, type: date, nullAs: zeros }
      - { name: unique_layout_vendor_code, at: 982, length: 4 }
      - { name: unique_layout_identifier_code, at: 986, length: 2 }
      - { name: unique_data, at: 988, length: 52, type: verbatim, personal: true, lenient: true }
      - { name: record_terminator, at: 1040, length: 1, value: '*' }
  # A sender's own data.
  - type: '@2'
    length: 1040
    match: { at: 1, is: '@2' }
    parent: '@1'
    lenient: true
    fields:
      - { name: record_code, at: 1, length: 2, value: '@2' }
      - { name: unique_supplemental_vendor_code, at: 3, length: 4, required: true }
      - { name: unique_supplemental_layout_identifier_code, at: 7, length: 2, required: true }
      - { name: unique_data, at: 9, length: 1031, type: verbatim, personal: true }
      - { name: record_terminator, at: 1040, length: 1, value: '*' }
  # Messages.
  - type: '@3'
    length: 1040
    match: { at: 1, is: '@3' }
    parent: '@1'
    lenient: true
    fields:
      - { name: record_code, at: 1, length: 2, value: '@3' }
      - { name: message_1, at: 3, length: 160, personal: true }
      - { name: message_2, at: 163, length: 160, personal: true }
      - { name: message_3, at: 323, length: 160, personal: true }
      - { name: message_4, at: 483, length: 160, personal: true }
      - { name: message_5, at: 643, length: 160, personal: true }
      - { at: 803, length: 237, type: filler }
      - { name: record_terminator, at: 1040, length: 1, value: '*' }
  # An alternative loan and its cosigners.
  - type: '@4'
    length: 1040
    match: { at: 1, is: '@4' }
    parent: '@1'
    lenient: true
    fields:
      - { name: record_code, at: 1, length: 2, value: '@4' }
      - { name: alternative_loan_layout_owner_code, at: 3, length: 4, value: NCLP }
      - { name: alternative_loan_layout_identifier_code, at: 7, length: 2, value: '04' }
      - { name: federal_stafford_loan_debt, at: 9, length: 5, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: federal_sls_debt, at: 14, length: 5, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: heal_debt, at: 19, length: 6, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: perkins_debt, at: 25, length: 5, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: other_debt, at: 30, length: 6, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: other_loans_this_period, at: 36, length: 7, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: credit_under_different_name_code, at: 43, length: 1, codes: [Y, N], personal: true }
      - { name: cosigner_1_last_name, at: 44, length: 35, personal: true }
      - { name: cosigner_1_first_name, at: 79, length: 12, personal: true }
      - { name: cosigner_1_middle_initial, at: 91, length: 1, personal: true }
      - { name: cosigner_1_ssn, at: 92, length: 9, type: digits, nullAs: '000000000', personal: true }
      - { name: cosigner_1_us_citizenship_status_code, at: 101, length: 1, codes: [1, 2], personal: true }
      - { name: cosigner_1_address_line_1, at: 102, length: 30, personal: true }
      - { name: cosigner_1_address_line_2, at: 132, length: 30, personal: true }
      - { name: cosigner_1_city, at: 162, length: 24, personal: true }
      - { at: 186, length: 6, type: filler }
      - { name: cosigner_1_state, at: 192, length: 2, codes: states, personal: true }
      - { name: cosigner_1_zip_code, at: 194, length: 5, type: digits, nullAs: '00000', personal: true }
      - { name: cosigner_1_zip_code_suffix, at: 199, length: 4, type: digits, nullAs: '0000', personal: true }
      - { name: cosigner_1_telephone_number, at: 203, length: 10, personal: true }
      - { name: cosigner_1_signature_code, at: 213, length: 1, codes: [Y, N], personal: true }
      - { name: cosigner_2_last_name, at: 214, length: 35, personal: true }
      - { name: cosigner_2_first_name, at: 249, length: 12, personal: true }
      - { name: cosigner_2_middle_initial, at: 261, length: 1, personal: true }
      - { name: cosigner_2_ssn, at: 262, length: 9, type: digits, nullAs: '000000000', personal: true }
      - { name: cosigner_2_us_citizenship_status_code, at: 271, length: 1, codes: [1, 2], personal: true }
      - { name: cosigner_2_address_line_1, at: 272, length: 30, personal: true }
      - { name: cosigner_2_address_line_2, at: 302, length: 30, personal: true }
      - { name: cosigner_2_city, at: 332, length: 24, personal: true }
      - { at: 356, length: 6, type: filler }
      - { name: cosigner_2_state, at: 362, length: 2, codes: states, personal: true }
      - { name: cosigner_2_zip_code, at: 364, length: 5, type: digits, nullAs: '00000', personal: true }
      - { name: cosigner_2_zip_code_suffix, at: 369, length: 4, type: digits, nullAs: '0000', personal: true }
      - { name: cosigner_2_telephone_number, at: 373, length: 10, personal: true }
      - { name: cosigner_2_signature_code, at: 383, length: 1, codes: [Y, N], personal: true }
      - { name: borrower_gross_annual_salary, at: 384, length: 7, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: borrower_other_income, at: 391, length: 7, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: cosigner_1_gross_annual_salary, at: 398, length: 7, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: cosigner_1_other_income, at: 405, length: 7, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: cosigner_2_gross_annual_salary, at: 412, length: 7, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: cosigner_2_other_income, at: 419, length: 7, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: cosigner_1_foreign_postal_code, at: 426, length: 14, personal: true }
      - { name: cosigner_2_foreign_postal_code, at: 440, length: 14, personal: true }
      - { name: student_major, at: 454, length: 15, personal: true }
      - { name: cosigner_1_date_of_birth, at: 469, length: 8, type: date, nullAs: zeros, personal: true }
      - { name: cosigner_1_drivers_license_state, at: 477, length: 2, codes: states, personal: true }
      - { name: cosigner_1_drivers_license_number, at: 479, length: 20, personal: true }
      - { name: cosigner_2_date_of_birth, at: 499, length: 8, type: date, nullAs: zeros, personal: true }
      - { name: cosigner_2_drivers_license_state, at: 507, length: 2, codes: states, personal: true }
      - { name: cosigner_2_drivers_license_number, at: 509, length: 20, personal: true }
      - { at: 529, length: 20, type: filler }
      - { name: student_school_phone, at: 549, length: 10, personal: true }
      - { name: cosigner_1_relationship_to_student, at: 559, length: 1, codes: [E, F, G, O, P, R, S], personal: true }
      - { name: cosigner_1_suffix, at: 560, length: 3, personal: true }
      - { name: cosigner_1_years_at_address, at: 563, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: cosigner_2_relationship_to_student, at: 565, length: 1, codes: [E, F, G, O, P, R, S], personal: true }
      - { name: cosigner_2_suffix, at: 566, length: 3, personal: true }
      - { name: cosigner_2_years_at_address, at: 569, length: 2, type: integer, nullAs: zeros, personal: true }
      - { name: interest_rate_option, at: 571, length: 1, codes: [F, V] }
      - { name: repayment_option_code, at: 572, length: 1, codes: [D, I, P] }
      - { at: 573, length: 467, type: filler }
      - { name: record_terminator, at: 1040, length: 1, value: '*' }
  # References and employers.
  - type: '@5'
    length: 1040
    match: { at: 1, is: '@5' }
    parent: '@1'
    lenient: true
    fields:
      - { name: record_code, at: 1, length: 2, value: '@5' }
      - { name: reference_layout_owner_code, at: 3, length: 4, value: NCLP }
      - { name: reference_layout_identifier_code, at: 7, length: 2, value: '04' }
      - { name: reference_1_last_name, at: 9, length: 35, personal: true }
      - { name: reference_1_first_name, at: 44, length: 12, personal: true }
      - { name: reference_1_middle_initial, at: 56, length: 1, personal: true }
      - { name: reference_1_ssn, at: 57, length: 9, type: digits, nullAs: '000000000', personal: true }
      - { name: reference_1_relationship_code, at: 66, length: 1, codes: [E, F, G, O, P, R, S], personal: true }
      - { name: reference_1_address_line_1, at: 67, length: 30, personal: true }
      - { name: reference_1_address_line_2, at: 97, length: 30, personal: true }
      - { name: reference_1_city, at: 127, length: 24, personal: true }
      - { at: 151, length: 5, type: filler }
      - { name: reference_1_state, at: 156, length: 2, codes: states, personal: true }
      - { name: reference_1_zip_code, at: 158, length: 5, type: digits, nullAs: '00000', personal: true }
      - { name: reference_1_zip_code_suffix, at: 163, length: 4, type: digits, nullAs: '0000', personal: true }
      - { name: reference_1_telephone_number, at: 167, length: 10, personal: true }
      - { name: reference_2_last_name, at: 177, length: 35, personal: true }
      - { name: reference_2_first_name, at: 212, length: 12, personal: true }
      - { name: reference_2_middle_initial, at: 224, length: 1, personal: true }
      - { name: reference_2_ssn, at: 225, length: 9, type: digits, nullAs: '000000000', personal: true }
      - { name: reference_2_relationship_code, at: 234, length: 1, codes: [E, F, G, O, P, R, S], personal: true }
      - { name: reference_2_address_line_1, at: 235, length: 30, personal: true }
      - { name: reference_2_address_line_2, at: 265, length: 30, personal: true }
      - { name: reference_2_city, at: 295, length: 24, personal: true }
      - { at: 319, length: 5, type: filler }
      - { name: reference_2_state, at: 324, length: 2, codes: states, personal: true }
      - { name: reference_2_zip_code, at: 326, length: 5, type: digits, nullAs: '00000', personal: true }
      - { name: reference_2_zip_code_suffix, at: 331, length: 4, type: digits, nullAs: '0000', personal: true }
      - { name: reference_2_telephone_number, at: 335, length: 10, personal: true }
      - { name: borrower_cosigner_employer_name, at: 345, length: 20, personal: true }
      - { name: borrower_cosigner_employer_address_line_1, at: 365, length: 30, personal: true }
      - { name: borrower_cosigner_employer_address_line_2, at: 395, length: 30, personal: true }
      - { name: borrower_cosigner_employer_city, at: 425, length: 24, personal: true }
      - { at: 449, length: 6, type: filler }
      - { name: borrower_cosigner_employer_state, at: 455, length: 2, codes: states, personal: true }
      - { name: borrower_cosigner_employer_zip_code, at: 457, length: 5, type: digits, nullAs: '00000', personal: true }
      - { name: borrower_cosigner_employer_zip_code_suffix, at: 462, length: 4, type: digits, nullAs: '0000', personal: true }
      - { name: borrower_cosigner_employer_telephone_number, at: 466, length: 10, personal: true }
      - { name: reference_1_foreign_postal_code, at: 476, length: 14, personal: true }
      - { name: reference_2_foreign_postal_code, at: 490, length: 14, personal: true }
      - { name: borrower_cosigner_information_indicator, at: 504, length: 1, codes: [S, 1, 2], personal: true }
      - { name: borrower_cosigner_monthly_housing_payment, at: 505, length: 5, type: decimal, scale: 0, nullAs: zeros, personal: true }
      - { name: borrower_cosigner_owner_rent_indicator, at: 510, length: 1, codes: [O, R], personal: true }
      - { name: borrower_cosigner_previous_address_line_1, at: 511, length: 30, personal: true }
      - { name: borrower_cosigner_previous_address_line_2, at: 541, length: 30, personal: true }
      - { name: borrower_cosigner_previous_city, at: 571, length: 24, personal: true }
      - { name: borrower_cosigner_previous_state, at: 595, length: 2, codes: states, personal: true }
      - { name: borrower_cosigner_previous_zip, at: 597, length: 5, type: digits, nullAs: '00000', personal: true }
      - { name: borrower_cosigner_previous_zip_suffix, at: 602, length: 4, type: digits, nullAs: '0000', personal: true }
      - { name: borrower_cosigner_self_employed_indicator, at: 606, length: 1, codes: [Y, N], personal: true }
      - { name: borrower_cosigner_employer_company_name, at: 607, length: 30, personal: true }
      - { name: borrower_cosigner_position_description, at: 637, length: 26, personal: true }
      - { name: borrower_cosigner_years_at_employer, at: 663, length: 2, type: integer, nullAs: zeros, personal: true }
      - { at: 665, length: 5, type: filler }
      - { name: borrower_cosigner_previous_employer, at: 670, length: 30, personal: true }
      - { name: borrower_cosigner_previous_position_description, at: 700, length: 30, personal: true }
      - { name: borrower_cosigner_previous_employer_telephone_number, at: 730, length: 10, personal: true }
      - { at: 740, length: 5, type: filler }
      - { name: borrower_cosigner_source_of_other_income, at: 745, length: 15, personal: true }
      - { at: 760, length: 280, type: filler }
      - { name: record_terminator, at: 1040, length: 1, value: '*' }
  # A change that was rejected.
  - type: '@6'
    length: 1040
    match: { at: 1, is: '@6' }
    parent: '@1'
    lenient: true
    fields:
      - { name: record_code, at: 1, length: 2, value: '@6' }
      - { name: change_transaction, at: 3, length: 478, type: verbatim, personal: true }
      - { name: change_transaction_error_message_code_1, at: 481, length: 3, type: id }
      - { name: change_transaction_error_message_code_2, at: 484, length: 3, type: id }
      - { name: change_transaction_error_message_code_3, at: 487, length: 3, type: id }
      - { name: change_transaction_error_message_code_4, at: 490, length: 3, type: id }
      - { name: change_transaction_error_message_code_5, at: 493, length: 3, type: id }
      - { at: 496, length: 544, type: filler }
      - { name: record_terminator, at: 1040, length: 1, value: '*' }
  # Email and temporary addresses.
  - type: '@7'
    length: 1040
    match: { at: 1, is: '@7' }
    parent: '@1'
    lenient: true
    fields:
      - { name: record_code, at: 1, length: 2, value: '@7' }
      - { name: supplemental_borrower_information_layout_owner_code, at: 3, length: 4, value: NCLP }
      - { name: supplemental_borrower_information_layout_identifier_code, at: 7, length: 2, value: '02' }
      - { name: email_address, at: 9, length: 256, personal: true }
      - { name: email_address_validity_indicator, at: 265, length: 1, codes: [Y, N], personal: true }
      - { name: email_address_effective_date, at: 266, length: 8, type: date, nullAs: zeros, personal: true }
      - { name: temporary_borrower_address_line_1, at: 274, length: 30, personal: true }
      - { name: temporary_borrower_address_line_2, at: 304, length: 30, personal: true }
      - { name: temporary_borrower_city, at: 334, length: 24, personal: true }
      - { name: temporary_borrower_state, at: 358, length: 2, codes: states, personal: true }
      - { name: temporary_borrower_zip_code, at: 360, length: 5, type: digits, nullAs: '00000', personal: true }
      - { name: temporary_borrower_zip_code_suffix, at: 365, length: 4, type: digits, nullAs: '0000', personal: true }
      - { name: temporary_foreign_postal_code, at: 369, length: 14, personal: true }
      - { name: reference_1_email_address, at: 383, length: 256, personal: true }
      - { name: reference_1_email_address_validity_indicator, at: 639, length: 1, codes: [Y, N], personal: true }
      - { name: reference_1_email_address_effective_date, at: 640, length: 8, type: date, nullAs: zeros, personal: true }
      - { name: reference_2_email_address, at: 648, length: 256, personal: true }
      - { name: reference_2_email_address_validity_indicator, at: 904, length: 1, codes: [Y, N], personal: true }
      - { name: reference_2_email_address_effective_date, at: 905, length: 8, type: date, nullAs: zeros, personal: true }
      - { at: 913, length: 127, type: filler }
      - { name: record_terminator, at: 1040, length: 1, value: '*' }
  - type: '@T'
    role: trailer
    length: 1040
    match: { at: 1, is: '@T' }
    fields:
      - { name: record_code, at: 1, length: 2, value: '@T' }
      - { name: response_detail_record_count, at: 3, length: 6, type: integer }
      - { name: unique_supplemental_detail_record_count, at: 9, length: 6, type: integer }
      - { name: special_messages_detail_record_count, at: 15, length: 6, type: integer }
      - { name: file_creation_date, at: 21, length: 8, type: date, nullAs: zeros, required: true }
      - { name: file_creation_time, at: 29, length: 6, type: digits, nullAs: zeros }
      - { name: file_identifier_code, at: 35, length: 5, codes: [R004P, R004T], required: true }
      - { name: recipient_name, at: 40, length: 32, required: true }
      - { name: recipient_id, at: 72, length: 8, required: true }
      - { at: 80, length: 2, type: filler }
      - { name: recipient_non_ed_branch_id, at: 82, length: 4 }
      - { name: source_name, at: 86, length: 32, required: true }
      - { name: source_id, at: 118, length: 8, required: true }
      - { at: 126, length: 2, type: filler }
      - { name: source_non_ed_branch_id, at: 128, length: 4 }
      - { name: alternative_loan_response_detail_record_count, at: 132, length: 6, type: integer }
      - { name: reference_response_detail_record_count, at: 138, length: 6, type: integer }
      - { name: change_transaction_detail_record_count, at: 144, length: 6, type: integer }
      - { name: supplemental_borrower_information_detail_record_count, at: 150, length: 6, type: integer }
      - { name: duns_recipient_id, at: 156, length: 9, type: id }
      - { name: duns_source_id, at: 165, length: 9, type: id }
      - { at: 174, length: 866, type: filler }
      - { name: record_terminator, at: 1040, length: 1, value: '*' }
totals:
  - { field: '@T.response_detail_record_count', count: ['@1'] }
  - { field: '@T.unique_supplemental_detail_record_count', count: ['@2'] }
  - { field: '@T.special_messages_detail_record_count', count: ['@3'] }
  - { field: '@T.alternative_loan_response_detail_record_count', count: ['@4'] }
  - { field: '@T.reference_response_detail_record_count', count: ['@5'] }
  - { field: '@T.change_transaction_detail_record_count', count: ['@6'] }
  - { field: '@T.supplemental_borrower_information_detail_record_count', count: ['@7'] }
  - { field: '@T.file_creation_date', equals: '@H.file_creation_date', severity: warning }
  - { field: '@T.file_creation_time', equals: '@H.file_creation_time', severity: warning }
  - { field: '@T.file_identifier_code', equals: '@H.file_identifier_code', severity: warning }
  - { field: '@T.recipient_name', equals: '@H.recipient_name', severity: warning }
  - { field: '@T.recipient_id', equals: '@H.recipient_id', severity: warning }
  - { field: '@T.recipient_non_ed_branch_id', equals: '@H.recipient_non_ed_branch_id', severity: warning }
  - { field: '@T.source_name', equals: '@H.source_name', severity: warning }
  - { field: '@T.source_id', equals: '@H.source_id', severity: warning }
  - { field: '@T.source_non_ed_branch_id', equals: '@H.source_non_ed_branch_id', severity: warning }
