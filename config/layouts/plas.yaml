title: Perkins loan assignment batch (PLAS)
source: About Data File Layouts (appendix on files uploaded to PLAS)
fileNames: ['ASSIGN-*-*.txt']
delimiter: '|'
quoting: false
lineEnd: crlf
format: plas
records:
  - type: header
    role: header
    position: first
    fields:
      - { name: name_of_institution, length: 60, required: true }
      - { name: opeid, length: 8, type: digits, required: true }
      - { name: street_address_1, length: 35, required: true }
      - { name: street_address_2, length: 35 }
      - { name: city, length: 25, required: true }
      - { name: state, length: 2, required: true, codes: states }
      - { name: zip_code, length: 14, required: true }
      - { name: name_of_authorized_institutional_official, length: 50, required: true, personal: true }
      - { name: phone_number, length: 20, required: true, personal: true }
      - { name: title_of_authorized_institutional_official, length: 30, required: true }
      - { name: alternate_contact_person, length: 50, required: true, personal: true }
      - { name: certification_date, length: 8, type: date, required: true }
      - { name: number_of_individual_forms_received, length: 4, type: integer, required: true }
  - type: detail
    fields:
      - { name: borrower_last_name, length: 20, required: true, personal: true }
      - { name: borrower_first_name, length: 12, required: true, personal: true }
      - { name: borrower_middle_initial, length: 1, personal: true }
      - { name: borrower_ssn, length: 9, type: digits, required: true, personal: true }
      - { name: borrower_previous_name, length: 50, personal: true }
      - { name: borrower_date_of_birth, length: 8, type: date, required: true, personal: true }
      - { name: borrower_date_of_departure, length: 8, type: date, required: true }
      - { name: borrower_current_or_last_known_address_status, length: 1, required: true, codes: [A, F, M] }
      - { name: borrower_address_line_1, length: 40, required: true, personal: true }
      - { name: borrower_address_line_2, length: 40, personal: true }
      - { name: borrower_telephone_number, length: 25, required: true, personal: true }
      - { name: borrower_address_city, length: 25, required: true, personal: true }
      - { name: borrower_address_state, length: 2, required: true, codes: states, personal: true }
      - { name: borrower_zip_code, length: 11, required: true, personal: true }
      - { name: borrower_country_name_code, length: 30, personal: true }
      - { name: cosigner_last_name, length: 20, personal: true }
      - { name: cosigner_first_name, length: 12, personal: true }
      - { name: cosigner_middle_initial, length: 1, personal: true }
      - { name: cosigner_social_security_number, length: 9, type: digits, personal: true }
      - { name: cosigner_address_status, length: 1, codes: [A, F, M] }
      - { name: cosigner_address_line_1, length: 40, personal: true }
      - { name: cosigner_address_line_2, length: 40, personal: true }
      - { name: cosigner_phone_number, length: 25, personal: true }
      - { name: cosigner_address_city, length: 25, personal: true }
      - { name: cosigner_address_state, length: 2, codes: states, personal: true }
      - { name: cosigner_zip_code, length: 11, personal: true }
      - { name: cosigner_country_name, length: 30, personal: true }
      - { name: date_of_first_disbursement, length: 8, type: date, required: true }
      - { name: type_of_loan, length: 1, required: true, codes: [P, I, E] }
      - { name: applicable_interest_rate_on_loan, length: 6, type: decimal, scale: 3, point: explicit, required: true }
      - { name: date_of_last_disbursement, length: 8, type: date, required: true }
      - { name: date_of_last_grace_period_ended_or_will_end, length: 8, type: date }
      - { name: date_of_default, length: 8, type: date }
      - { name: loan_accelerated_status, length: 1, required: true, codes: [1, 2] }
      - { name: date_loan_was_accelerated, length: 8, type: date }
      - { name: loan_litigation_status, length: 1, required: true, codes: [1, 2] }
      - { name: date_loan_was_litigated, length: 8, type: date }
      - { name: borrower_repayment_status, length: 1, codes: [0, 1, 2, 3, 7] }
      - { name: reason_the_loan_is_being_assigned, length: 1, required: true, codes: [1, 2, 3, 4, 5, 6, 7, 8] }
      - { name: assignment_reason_memo, length: 100, personal: true }
      - { name: disbursement_amount, length: 11, type: decimal, scale: 2, point: explicit, required: true }
      - { name: principal_amount_adjustment, length: 11, type: decimal, scale: 2, point: explicit, sign: leading }
      - { name: principal_amount_repaid, length: 11, type: decimal, scale: 2, point: explicit }
      - { name: principal_amount_cancelled, length: 11, type: decimal, scale: 2, point: explicit }
      - { name: principal_amount_outstanding, length: 11, type: decimal, scale: 2, point: explicit, required: true }
      - { name: collection_cost_repaid, length: 11, type: decimal, scale: 2, point: explicit }
      - { name: interest_repaid, length: 11, type: decimal, scale: 2, point: explicit }
      - { name: interest_cancelled, length: 11, type: decimal, scale: 2, point: explicit }
      - { name: interest_due, length: 11, type: decimal, scale: 2, point: explicit, required: true }
      - { name: collection_cost_penalty_and_late_charges, length: 11, type: decimal, scale: 2, point: explicit }
      - { name: total_amount_outstanding, length: 11, type: decimal, scale: 2, point: explicit, required: true }
      - list: cancellations
        times: 6
        fields:
          - { name: type, length: 3, codes: perkins-cancellation-types }
          - { name: percentage_rate, length: 6, type: decimal, scale: 3, point: explicit }
          - { name: principal_cancelled, length: 8, type: decimal, scale: 2, point: explicit }
          - { name: interest_cancelled, length: 8, type: decimal, scale: 2, point: explicit }
          - { name: service_start_date, length: 8, type: date }
          - { name: service_end_date, length: 8, type: date }
  - type: trailer
    role: trailer
    position: last
    fields:
      - { name: total_disbursement_amount, length: 11, type: decimal, scale: 2, point: explicit, required: true }
      - { name: total_principal_amount_adjusted, length: 11, type: decimal, scale: 2, point: explicit, sign: leading, required: true }
      - { name: total_principal_amount_paid, length: 11, type: decimal, scale: 2, point: explicit, required: true }
      - { name: total_principal_amount_cancelled, length: 11, type: decimal, scale: 2, point: explicit, required: true }
      - { name: total_principal_amount_outstanding, length: 11, type: decimal, scale: 2, point: explicit, required: true }
      - { name: total_collection_costs_repaid, length: 11, type: decimal, scale: 2, point: explicit, required: true }
      - { name: total_interest_repaid, length: 11, type: decimal, scale: 2, point: explicit, required: true }
      - { name: total_interest_cancelled, length: 11, type: decimal, scale: 2, point: explicit, required: true }
      - { name: total_interest_due, length: 11, type: decimal, scale: 2, point: explicit, required: true }
      - { name: total_collection_cost_penalties_and_late_charges, length: 11, type: decimal, scale: 2, point: explicit, required: true }
      - { name: total_of_total_outstanding_amount, length: 11, type: decimal, scale: 2, point: explicit, required: true }
totals:
  - { field: header.number_of_individual_forms_received, count: [detail] }
  - { field: trailer.total_disbursement_amount, sum: [detail.disbursement_amount] }
  - { field: trailer.total_principal_amount_adjusted, sum: [detail.principal_amount_adjustment] }
  - { field: trailer.total_principal_amount_paid, sum: [detail.principal_amount_repaid] }
  - { field: trailer.total_principal_amount_cancelled, sum: [detail.principal_amount_cancelled] }
  - { field: trailer.total_principal_amount_outstanding, sum: [detail.principal_amount_outstanding] }
  - { field: trailer.total_collection_costs_repaid, sum: [detail.collection_cost_repaid] }
  - { field: trailer.total_interest_repaid, sum: [detail.interest_repaid] }
  - { field: trailer.total_interest_cancelled, sum: [detail.interest_cancelled] }
  - { field: trailer.total_interest_due, sum: [detail.interest_due] }
  - { field: trailer.total_collection_cost_penalties_and_late_charges, sum: [detail.collection_cost_penalty_and_late_charges] }
  - { field: trailer.total_of_total_outstanding_amount, sum: [detail.total_amount_outstanding] }
