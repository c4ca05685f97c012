title: NSLDS Direct Loan lookup (IA00)
source: COD-NSLDS CICS Call Interface Control Document, version 9.0
format: nslds-lookup
# Digits that must fill their element are not padded with zeros, so that a short one is reported.
# The lenient fields echo the request.
records:
  - type: request
    fields:
      - { name: prefix, length: 8, codes: [IA0000PS] }
      - { name: ssn, length: 9, type: digits, pad: spaces-right, required: true, personal: true }
      - { name: date_of_birth, length: 10, type: date, mask: MM/DD/CCYY, required: true, personal: true }
      - { name: last_name, length: 2, required: true, personal: true }
      - { name: last_name_tag, length: 23, codes: [LASTNAME, FIRSTTWOCHARSOFLASTNAME] }
  - type: response
    fields:
      - { name: ssn, length: 9, type: digits, personal: true, lenient: true }
      - { name: date_of_birth, length: 10, type: date, mask: MM/DD/CCYY, personal: true, lenient: true }
      - { name: requested_last_name, length: 2, personal: true, lenient: true }
      - { name: reason_status, length: 2, required: true, codes: [O, S, N, M, NA, NB, D, OM] }
      - { name: first_name, length: 12, personal: true }
      - { name: middle_initial, length: 1, personal: true }
      - { name: last_name, length: 35, personal: true }
      - { name: opeid, length: 8, type: id }
      - { name: school_name, length: 65 }
      - { name: anticipated_completion_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: enrollment_status, length: 1, codes: enrollment-statuses }
      - { name: enrollment_effective_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: certification_date, length: 10, type: date, mask: MM/DD/CCYY }
  - type: loan
    parent: response
    fields:
      - { name: response_ssn, length: 9, type: digits, personal: true, lenient: true }
      - { name: loan_sequence_number, length: 4, type: integer }
      - { name: loan_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: loan_type, length: 2, codes: nslds-loan-types }
      - { name: opeid, length: 8, type: id }
      - { name: school_name, length: 65 }
      - { name: status_type, length: 2, codes: nslds-loan-statuses }
      - { name: interest_rate, length: 6, type: decimal, scale: 3, point: explicit, pad: zeros }
      - { name: interest_rate_type, length: 1, codes: nslds-rate-types }
      - { name: total_amount_disbursed, length: 9, type: decimal, scale: 2, point: explicit, personal: true }
      - { name: opb, length: 9, type: decimal, scale: 2, point: explicit, personal: true }
      - { name: opb_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: oib, length: 9, type: decimal, scale: 2, point: explicit, personal: true }
      - { name: oib_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: source_of_information, length: 3 }
      - { name: external_code, length: 21, personal: true }
      - { name: direct_loan_external_code, length: 21, personal: true }
      - { name: contact_first_name, length: 12, personal: true }
      - { name: contact_last_name, length: 35, personal: true }
      - { name: contact_organization_name, length: 65 }
      - { name: contact_address_line_1, length: 50 }
      - { name: contact_address_line_2, length: 50 }
      - { name: contact_city, length: 20 }
      - { name: contact_state, length: 2, codes: states }
      - { name: contact_zip_code, length: 9 }
      - { name: contact_phone, length: 12 }
      - { name: contact_phone_extension, length: 5 }
      - { name: contact_organization_code, length: 8 }
      - { name: contact_type, length: 6 }
      - { name: date_of_first_disbursement, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: loan_status_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: nslds_label, length: 17, personal: true }
      - { name: loss_of_subsidy_status, length: 1, codes: [L, R] }
      - { name: loss_of_subsidy_status_effective_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: student_ssn, length: 9, type: digits, personal: true }
      - { name: student_first_name, length: 12, personal: true }
      - { name: student_last_name, length: 35, personal: true }
      - { name: academic_level, length: 1, codes: [A, B, C, D, G, N, 1, 2, 3, 4, 5] }
      - { name: joint_consolidation_indicator, length: 1 }
      - { name: underlying_parent_plus_loan_indicator, length: 1 }
      - { name: repayment_plan_type, length: 2, codes: nslds-repayment-plans }
      - { name: disclosure_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: repayment_suspension_end_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: idr_anniversary_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: family_size, length: 2, type: integer, personal: true }
  # A SOAP fault. Any of its text may echo the request.
  - type: fault
    fields:
      - { name: code, personal: true }
      - { name: subcode, personal: true }
      - { name: reason, personal: true }
      - { name: detail, personal: true }
