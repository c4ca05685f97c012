title: Overpayment adjustment request
source: Overpayment Adjustment Request Field Details (Guarantors)
format: overpayment
records:
  - type: H
    role: header
    length: 350
    match: { at: 1, is: H }
    fields:
      - { name: record_type, at: 1, length: 1, value: H }
      - { name: loan_holder_name, at: 2, length: 40 }
      - { name: loan_holder_id, at: 42, length: 8, type: digits, required: true }
      - { name: transaction_date, at: 50, length: 10, type: date, mask: CCYY-MM-DD }
      - { name: adjustment_type, at: 60, length: 1, codes: [O] }
      - { at: 61, length: 290, type: filler }
  - type: D
    length: 350
    match: { at: 1, is: D }
    fields:
      - { name: record_type, at: 1, length: 1, value: D }
      - { name: manifest_number, at: 2, length: 15, required: true }
      - { name: nslds_id_tx, at: 17, length: 17, personal: true }
      - { name: originator_loan_id_nr, at: 34, length: 13, personal: true }
      - { name: borrower_ssn, at: 47, length: 9, type: digits, required: true, personal: true }
      - { name: borrower_last_name, at: 56, length: 35, personal: true }
      - { name: borrower_first_name, at: 91, length: 35, personal: true }
      - { name: borrower_account_number, at: 126, length: 50, required: true, personal: true }
      - { name: lvc_loan_type, at: 176, length: 1, required: true, codes: lvc-loan-types }
      - { name: first_disb_date, at: 177, length: 10, type: date, mask: CCYY-MM-DD, required: true }
      - { name: collection_costs_returned, at: 187, length: 11, type: decimal, scale: 2, required: true }
      - { name: non_cash_principal_amount_returned, at: 198, length: 11, type: decimal, scale: 2, required: true }
      - { name: non_cash_interest_amount_returned, at: 209, length: 11, type: decimal, scale: 2, required: true }
      - { at: 220, length: 131, type: filler }
  - type: T
    role: trailer
    length: 350
    match: { at: 1, is: T }
    fields:
      - { name: record_type, at: 1, length: 1, value: T }
      - { name: record_count, at: 2, length: 8, type: integer, required: true }
      - { name: total_due_amount, at: 10, length: 11, type: decimal, scale: 2, required: true }
      - { at: 21, length: 330, type: filler }
totals:
  - { field: T.record_count, count: [D], or: [H, D, T] }
  - { field: T.total_due_amount, sum: [D.collection_costs_returned, D.non_cash_principal_amount_returned, D.non_cash_interest_amount_returned] }
