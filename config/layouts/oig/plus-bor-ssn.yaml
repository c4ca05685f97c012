title: OIG reconciliation, SSNs of PLUS borrowers
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGPBSOP], test: [NIGPBSOP] }
parts: [PLUSBONO]
records:
  - type: detail
    length: 47
    fields:
      - { name: no, at: 1, length: 9, type: id, personal: true }
      - { name: sys_cr_dt, at: 10, length: 8, type: date, nullAs: 00010101 }
      - { name: pseudo_ssn_ind, at: 18, length: 1, personal: true }
      - { name: src, at: 19, length: 8 }
      - { name: curr_ssn_ind, at: 27, length: 1 }
      - { name: plus_bor_no, at: 28, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: bor_dob, at: 37, length: 8, type: date, nullAs: 00010101, personal: true }
      - { name: plus_bor_seq_no, at: 45, length: 3, type: number, nullAs: zeros }
