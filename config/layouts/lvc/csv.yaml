title: Loan Verification Certificates, comma-separated
source: LVC Request and Response Field Details
fileNames: ['LVCRES_*.csv']
delimiter: ','
columnNames: true
lineEnd: crlf
format: lvc/csv
records:
  - type: detail
    fields:
      # The request. The specification gives no lengths, so free text may be long.
      - { name: loan_holder_id, length: 8, required: true }
      - { name: transmission_id, length: 10, type: id, required: true }
      - { name: consolidation_application_id, length: 12, type: digits }
      - { name: person_ssn, length: 9, type: digits, required: true, personal: true }
      - { name: last_name, length: 255, personal: true }
      - { name: first_name, length: 255, personal: true }
      - { name: city_name, length: 255, personal: true }
      - { name: health_professions_loan_indicator, length: 1, codes: [Y, N] }
      # The response, which is empty in a request.
      - { name: certification_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: account_number, length: 255, personal: true }
      - { name: loan_type, length: 1, codes: lvc-loan-types }
      - { name: interest_rate, length: 6, type: decimal, scale: 4, pad: zeros }
      - { name: principal_balance_outstanding, length: 12, type: decimal, scale: 2, point: explicit }
      - { name: interest_thru_certification_date, length: 12, type: decimal, scale: 2, point: explicit }
      - { name: fees_and_late_charges, length: 12, type: decimal, scale: 2, point: explicit }
      - { name: collection_costs, length: 12, type: decimal, scale: 2, point: explicit }
      - { name: total_due, length: 12, type: decimal, scale: 2, point: explicit }
      - { name: first_only_disbursement_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: completion_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: loan_status_code, length: 2, codes: lvc-loan-statuses }
      - { name: repaye_paye_ibr_start_date, length: 10, type: date, mask: MM/DD/CCYY }
      - { name: days_of_economic_hardship_deferment, length: 4, type: integer }
      - { name: joint_consolidation_flag, length: 1, codes: [Y, N] }
      - { name: comments, length: 1000, personal: true }
