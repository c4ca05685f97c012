title: Overpayment adjustment request, comma-separated
source: Overpayment Adjustment Request Field Details (Guarantors)
delimiter: ','
columnNames: true
lineEnd: crlf
format: overpayment
records:
  - type: detail
    fields:
      # The specification gives no lengths. Names may be long, and the rest are as in the text format.
      - { name: manifest_number, length: 15, required: true }
      - { name: loan_holder_name, length: 255 }
      - { name: loan_holder_id, length: 8, required: true }
      - { name: nslds_identifier, length: 17, personal: true }
      - { name: originator_loan_id, length: 13, personal: true }
      - { name: ssn, length: 9, type: digits, required: true, personal: true }
      - { name: last_name, length: 255, personal: true }
      - { name: first_name, length: 255, personal: true }
      - { name: account_number, length: 50, required: true, personal: true }
      - { name: lvc_loan_type, length: 1, required: true, codes: lvc-loan-types }
      - { name: first_disb_date, length: 10, type: date, mask: MM/DD/CCYY, required: true }
      - { name: collection_cost_returned, length: 12, type: decimal, scale: 2, point: explicit, required: true }
      - { name: non_cash_principal_amount_returned, length: 12, type: decimal, scale: 2, point: explicit, required: true }
      - { name: non_cash_interest_amount_returned, length: 12, type: decimal, scale: 2, point: explicit, required: true }
