title: OIG reconciliation, names of PLUS borrowers
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGPBNOP], test: [NIGPBNOP] }
parts: [PLUSBONM]
records:
  - type: detail
    length: 68
    fields:
      - { name: fst, at: 1, length: 12, personal: true }
      - { name: lst, at: 13, length: 35, personal: true }
      - { name: sys_cr_dt, at: 48, length: 8, type: date, nullAs: 00010101 }
      - { name: curr_nm_ind, at: 56, length: 1 }
      - { name: plus_bor_no, at: 57, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: plus_bor_seq_no, at: 66, length: 3, type: number, nullAs: zeros }
