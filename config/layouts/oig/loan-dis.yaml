title: OIG reconciliation, loan disbursements
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGLDIOP], test: [NIGLDIOP] }
parts: [LONDISBA, LONDISBB, LONDISBC, LONDISBD, LONDISBE, LONDISBF, LONDISBG, LONDISBH, LONDISBI, LONDISBJ, LONDISBK, LONDISBL]
records:
  - type: detail
    length: 43
    fields:
      - { name: dt, at: 1, length: 8, type: date, nullAs: 00010101 }
      - { name: sys_cr_dt, at: 9, length: 8, type: date, nullAs: 00010101 }
      - { name: cum_amt, at: 17, length: 6, type: number, nullAs: zeros }
      - { name: loan_no, at: 23, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: amt_diff, at: 32, length: 6, type: number, nullAs: zeros }
      - { name: loan_seq_no, at: 38, length: 3, type: number, nullAs: zeros }
      - { name: id_stu_seq_no, at: 41, length: 3, type: number, nullAs: zeros }
