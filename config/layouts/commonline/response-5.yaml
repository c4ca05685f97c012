extends: ./response-4
title: CommonLine Release 5 response file
source: NCHELP CommonLine Network for FFELP and Alternative Loans, Response File, Release 5 Processing, with its @4 to @8 addenda
changes:
  - type: '@H'
    length: 1200
    drop: [duns_recipient_id, duns_source_id]
    replace:
      - { name: file_identifier_code, codes: [R005P, R005T] }
      - { name: record_terminator, at: 1200 }
    add:
      - { at: 169, length: 18, type: filler }
      - { at: 1040, length: 160, type: filler }
  - type: '@1'
    length: 1200
    drop:
      - record_status_code
      - date_record_status_last_updated
      - school_designated_branch_division_code
      - lender_approved_denied_date
      - lender_approved_denied_code
      - duns_lender_id
      - duns_guarantor_id
      - guarantee_amount
      - mpn_confirmation_code
      - application_loan_phase_code
      - date_application_loan_phase_code_last_updated
      - fees_paid_1
      - fees_paid_2
      - fees_paid_3
      - fees_paid_4
      - school_refund_amount
      - date_of_refund_to_lender
    replace:
      - { name: lender_blanket_guarantee_approval_date, nullAs: zeros }
      - { name: requested_serial_loan_code, at: 695 }
      - { name: borrower_confirmation_indicator, at: 697, codes: [D, N, R, Y] }
      - { name: direct_disbursement_to_borrower_indicator_1, at: 698 }
      - { name: direct_disbursement_to_borrower_indicator_2, at: 699 }
      - { name: direct_disbursement_to_borrower_indicator_3, at: 700 }
      - { name: direct_disbursement_to_borrower_indicator_4, at: 701 }
      - { name: disbursement_status_code_1, codes: [A, B, C, D, F, G, H, L, P, R, S] }
      - { name: disbursement_status_code_2, codes: [A, B, C, D, F, G, H, L, P, R, S] }
      - { name: disbursement_status_code_3, codes: [A, B, C, D, F, G, H, L, P, R, S] }
      - { name: disbursement_status_code_4, codes: [A, B, C, D, F, G, H, L, P, R, S] }
      - { name: guarantee_federal_default_fees_paid_1, at: 929, length: 7 }
      - { name: guarantee_federal_default_fees_paid_2, at: 936, length: 7 }
      - { name: guarantee_federal_default_fees_paid_3, at: 943, length: 7 }
      - { name: guarantee_federal_default_fees_paid_4, at: 950, length: 7 }
      - { name: processing_type_code, codes: [CO, CP, CR, GO, GP, PG, PO] }
      - { name: service_type_code, codes: [01, 02] }
      - { name: origination_fees_paid_1, at: 1057, length: 7 }
      - { name: origination_fees_paid_2, at: 1064, length: 7 }
      - { name: origination_fees_paid_3, at: 1071, length: 7 }
      - { name: origination_fees_paid_4, at: 1078, length: 7 }
      - { name: unique_layout_vendor_code, at: 1142 }
      - { name: unique_layout_identifier_code, at: 1146 }
      - { name: unique_data, at: 1148 }
      - { name: record_terminator, at: 1200 }
    add:
      - { name: record_type_code, at: 3, length: 1, codes: [C, M, N, R, S, X], required: true }
      - { at: 4, length: 8, type: filler }
      - { name: borrower_credit_authorization_code, at: 227, length: 1, codes: [Y, N] }
      - { at: 447, length: 2, type: filler }
      - { at: 479, length: 9, type: filler }
      - { at: 493, length: 9, type: filler }
      - { at: 511, length: 9, type: filler }
      - { name: current_guarantee_amount, at: 688, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: supplemental_disbursement_record_indicator_code, at: 696, length: 1, codes: [Y] }
      - { at: 702, length: 8, type: filler }
      - { at: 806, length: 20, type: filler }
      - { at: 864, length: 12, type: filler }
      - { at: 917, length: 10, type: filler }
      - { name: gross_post_withdrawal_return_refund_amount, at: 967, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { name: date_of_post_withdrawal_return_to_lender, at: 974, length: 8, type: date, nullAs: zeros }
      - { name: borrower_foreign_telephone_number_prefix, at: 982, length: 10, type: digits, personal: true, lenient: true }
      - { name: guarantor_status_code, at: 992, length: 2, codes: [01, 05, 10, 15, 20, 25, 30, 35, 40] }
      - { name: lender_servicer_status_code, at: 994, length: 2, codes: [01, 05, 10, 15, 20, 25, 30, 35, 40, 45] }
      - { name: promissory_note_status_code, at: 996, length: 2, codes: [01, 02, 03, 05, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60] }
      - { name: credit_status_code, at: 998, length: 2, codes: [01, 05, 10, 15, 20, 25, 30, 35], personal: true }
      - { name: guarantor_status_timestamp, at: 1000, length: 14, type: timestamp, mask: CCYYMMDDhhmmss, nullAs: zeros }
      - { name: lender_servicer_status_timestamp, at: 1014, length: 14, type: timestamp, mask: CCYYMMDDhhmmss, nullAs: zeros }
      - { name: promissory_note_status_timestamp, at: 1028, length: 14, type: timestamp, mask: CCYYMMDDhhmmss, nullAs: zeros }
      - { name: credit_status_timestamp, at: 1042, length: 14, type: timestamp, mask: CCYYMMDDhhmmss, nullAs: zeros }
      - { name: actual_serial_loan_code, at: 1056, length: 1, codes: [N, S] }
      - { at: 1085, length: 5, type: filler, value: '00000' }
      - { name: school_non_ed_branch_id, at: 1090, length: 4 }
      - { name: amount_available_for_reinstatement, at: 1094, length: 7, type: decimal, scale: 2, nullAs: zeros }
      - { at: 1101, length: 41, type: filler }
  - type: '@2'
    length: 1200
    replace:
      - { name: unique_data, length: 1191 }
      - { name: record_terminator, at: 1200 }
  - type: '@3'
    length: 1200
    replace:
      - { name: record_terminator, at: 1200 }
    add:
      - { at: 1040, length: 160, type: filler }
  - type: '@4'
    length: 1200
    drop: [cosigner_1_suffix, cosigner_2_suffix]
    replace:
      - { name: alternative_loan_layout_identifier_code, value: '05' }
      - { name: federal_stafford_loan_debt, nullAs: spaces }
      - { name: federal_sls_debt, nullAs: spaces }
      - { name: heal_debt, nullAs: spaces }
      - { name: perkins_debt, nullAs: spaces }
      - { name: other_debt, nullAs: spaces }
      - { name: other_loans_this_period, nullAs: spaces }
      - { name: borrower_gross_annual_salary, nullAs: spaces }
      - { name: borrower_other_income, nullAs: spaces }
      - { name: cosigner_1_gross_annual_salary, nullAs: spaces }
      - { name: cosigner_1_other_income, nullAs: spaces }
      - { name: cosigner_2_gross_annual_salary, nullAs: spaces }
      - { name: cosigner_2_other_income, nullAs: spaces }
      - { name: cosigner_1_years_at_address, pad: spaces-left, nullAs: spaces }
      - { name: cosigner_2_years_at_address, pad: spaces-left, nullAs: spaces }
      - { name: record_terminator, at: 1200 }
    add:
      - { at: 560, length: 3, type: filler }
      - { at: 566, length: 3, type: filler }
      - { name: cosigner_1_foreign_telephone_number_prefix, at: 573, length: 10, type: digits, personal: true }
      - { name: cosigner_2_foreign_telephone_number_prefix, at: 583, length: 10, type: digits, personal: true }
      - { name: student_monthly_housing_payment, at: 593, length: 5, type: decimal, scale: 0, personal: true }
      - { name: student_monthly_credit_card_payment, at: 598, length: 5, type: decimal, scale: 0, personal: true }
      - { name: student_monthly_auto_payment, at: 603, length: 5, type: decimal, scale: 0, personal: true }
      - { name: student_monthly_educational_loan_payment, at: 608, length: 5, type: decimal, scale: 0, personal: true }
      - { name: student_monthly_other_payment, at: 613, length: 5, type: decimal, scale: 0, personal: true }
      - { name: cosigner_1_monthly_housing_payment, at: 618, length: 5, type: decimal, scale: 0, personal: true }
      - { name: cosigner_1_monthly_credit_card_payment, at: 623, length: 5, type: decimal, scale: 0, personal: true }
      - { name: cosigner_1_monthly_auto_payment, at: 628, length: 5, type: decimal, scale: 0, personal: true }
      - { name: cosigner_1_monthly_educational_loan_payment, at: 633, length: 5, type: decimal, scale: 0, personal: true }
      - { name: cosigner_1_monthly_other_payment, at: 638, length: 5, type: decimal, scale: 0, personal: true }
      - { name: cosigner_2_monthly_housing_payment, at: 643, length: 5, type: decimal, scale: 0, personal: true }
      - { name: cosigner_2_monthly_credit_card_payment, at: 648, length: 5, type: decimal, scale: 0, personal: true }
      - { name: cosigner_2_monthly_auto_payment, at: 653, length: 5, type: decimal, scale: 0, personal: true }
      - { name: cosigner_2_monthly_educational_loan_payment, at: 658, length: 5, type: decimal, scale: 0, personal: true }
      - { name: cosigner_2_monthly_other_payment, at: 663, length: 5, type: decimal, scale: 0, personal: true }
      - { name: cosigner_1_credit_authorization_code, at: 668, length: 1, codes: [Y, N], personal: true }
      - { name: cosigner_2_credit_authorization_code, at: 669, length: 1, codes: [Y, N], personal: true }
      - { name: cosigner_1_electronic_signature_indicator_code, at: 670, length: 1, codes: [Y], personal: true }
      - { name: cosigner_2_electronic_signature_indicator_code, at: 671, length: 1, codes: [Y], personal: true }
      - { at: 1040, length: 160, type: filler }
  - type: '@5'
    length: 1200
    drop: [reference_1_ssn, reference_2_ssn, borrower_cosigner_employer_company_name]
    replace:
      - { name: reference_layout_identifier_code, value: '05' }
      - { name: borrower_cosigner_information_indicator, codes: [B, 1, 2] }
      - { name: borrower_cosigner_monthly_housing_payment, nullAs: spaces }
      - { name: borrower_cosigner_years_at_employer, nullAs: spaces }
      - { name: borrower_cosigner_previous_position_description, length: 26 }
      - { name: record_terminator, at: 1200 }
    add:
      - { at: 57, length: 9, type: filler }
      - { at: 225, length: 9, type: filler }
      - { at: 607, length: 30, type: filler }
      - { at: 726, length: 4, type: filler }
      - { name: reference_1_foreign_telephone_number_prefix, at: 760, length: 10, type: digits, personal: true }
      - { name: reference_2_foreign_telephone_number_prefix, at: 770, length: 10, type: digits, personal: true }
      - { name: borrower_cosigner_employer_foreign_telephone_number_prefix, at: 780, length: 10, type: digits, personal: true }
      - { name: borrower_cosigner_previous_employer_foreign_telephone_prefix, at: 790, length: 10, type: digits, personal: true }
      - { name: borrower_cosigner_employer_foreign_postal_code, at: 800, length: 14, personal: true }
      - { name: borrower_cosigner_previous_foreign_postal_code, at: 814, length: 14, personal: true }
      - { at: 1040, length: 160, type: filler }
  # One for every change, rejected or not. It repeats the change in two parts, on either side of the status.
  - type: '@6'
    length: 1200
    replace:
      - { name: change_transaction, length: 456 }
      - { name: record_terminator, at: 1200 }
    add:
      - { name: record_status_code, at: 459, length: 1, codes: [A, D, F, P, R], required: true }
      - { name: change_transaction_continued, at: 460, length: 20, type: verbatim, personal: true }
      - { at: 480, length: 1, type: filler }
      - { at: 1040, length: 160, type: filler }
  - type: '@7'
    length: 1200
    replace:
      - { name: supplemental_borrower_information_layout_identifier_code, value: '05' }
      - { name: record_terminator, at: 1200 }
    add:
      - { at: 1040, length: 160, type: filler }
  - type: '@8'
    length: 1200
    match: { at: 1, is: '@8' }
    parent: '@1'
    fields:
      - { name: record_code, at: 1, length: 2, value: '@8' }
      - { name: supplemental_disbursement_layout_owner_code, at: 3, length: 4, value: NCLP }
      - { name: supplemental_disbursement_layout_identifier_code, at: 7, length: 2, value: '05' }
      # The loan's disbursements 5 to 20.
      - list: disbursements
        times: 16
        fields:
          - { name: date, at: 9, length: 8, type: date, nullAs: zeros }
          - { name: amount, at: 137, length: 7, type: decimal, scale: 2, nullAs: zeros }
          - { name: origination_fee, at: 249, length: 7, type: decimal, scale: 2, nullAs: zeros }
          - { name: guarantee_federal_default_fee, at: 361, length: 7, type: decimal, scale: 2, nullAs: zeros }
          - { name: net_amount, at: 473, length: 7, type: decimal, scale: 2, nullAs: zeros }
          - { name: hold_release_indicator_code, at: 585, length: 1, codes: [H, R, N, F] }
          - { name: status_code, at: 601, length: 1, codes: [A, B, C, D, F, G, H, L, P, R, S] }
          - { name: guarantee_federal_default_fees_paid, at: 617, length: 7, type: decimal, scale: 2, nullAs: zeros }
          - { name: origination_fees_paid, at: 729, length: 7, type: decimal, scale: 2, nullAs: zeros }
          - { name: direct_disbursement_to_borrower_indicator, at: 841, length: 1, codes: [Y] }
      - { at: 857, length: 343, type: filler }
      - { name: record_terminator, at: 1200, length: 1, value: '*' }
  - type: '@T'
    length: 1200
    drop: [duns_recipient_id, duns_source_id]
    replace:
      - { name: file_identifier_code, codes: [R005P, R005T] }
      - { name: record_terminator, at: 1200 }
    add:
      - { at: 156, length: 18, type: filler }
      - { name: supplemental_disbursement_detail_record_count, at: 174, length: 6, type: integer }
      - { at: 1040, length: 160, type: filler }
totals:
  - { field: '@T.response_detail_record_count', count: ['@1'] }
  - { field: '@T.unique_supplemental_detail_record_count', count: ['@2'] }
  - { field: '@T.special_messages_detail_record_count', count: ['@3'] }
  - { field: '@T.alternative_loan_response_detail_record_count', count: ['@4'] }
  - { field: '@T.reference_response_detail_record_count', count: ['@5'] }
  - { field: '@T.change_transaction_detail_record_count', count: ['@6'] }
  - { field: '@T.supplemental_borrower_information_detail_record_count', count: ['@7'] }
  - { field: '@T.supplemental_disbursement_detail_record_count', count: ['@8'] }
  - { field: '@T.file_creation_date', equals: '@H.file_creation_date', severity: warning }
  - { field: '@T.file_creation_time', equals: '@H.file_creation_time', severity: warning }
  - { field: '@T.file_identifier_code', equals: '@H.file_identifier_code', severity: warning }
  - { field: '@T.recipient_name', equals: '@H.recipient_name', severity: warning }
  - { field: '@T.recipient_id', equals: '@H.recipient_id', severity: warning }
  - { field: '@T.recipient_non_ed_branch_id', equals: '@H.recipient_non_ed_branch_id', severity: warning }
  - { field: '@T.source_name', equals: '@H.source_name', severity: warning }
  - { field: '@T.source_id', equals: '@H.source_id', severity: warning }
  - { field: '@T.source_non_ed_branch_id', equals: '@H.source_non_ed_branch_id', severity: warning }
