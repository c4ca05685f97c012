title: OIG reconciliation, loans of PLUS borrowers
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGPBLOP], test: [NIGPBLOP] }
parts: [PLUSLOAN]
records:
  - type: detail
    length: 35
    fields:
      - { name: sys_cr_dt, at: 1, length: 8, type: date, nullAs: 00010101 }
      - { name: plus_bor_no, at: 9, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: loan_no, at: 18, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: loan_seq_no, at: 27, length: 3, type: number, nullAs: zeros }
      - { name: plus_bor_seq_no, at: 30, length: 3, type: number, nullAs: zeros }
      - { name: id_stu_seq_no, at: 33, length: 3, type: number, nullAs: zeros }
