title: OIG reconciliation, loan refunds
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGLRFOP], test: [NIGLRFOP] }
parts: [LOANRFD]
records:
  - type: detail
    length: 43
    fields:
      - { name: rec_dt, at: 1, length: 8, type: date, nullAs: 00010101 }
      - { name: sys_cr_dt, at: 9, length: 8, type: date, nullAs: 00010101 }
      - { name: cum_len_recd_amt, at: 17, length: 6, type: number, nullAs: zeros }
      - { name: loan_no, at: 23, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: len_recd_amt_diff, at: 32, length: 6, type: number, nullAs: zeros }
      - { name: loan_seq_no, at: 38, length: 3, type: number, nullAs: zeros }
      - { name: id_stu_seq_no, at: 41, length: 3, type: number, nullAs: zeros }
