title: OIG reconciliation, PLUS borrowers
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGPBOOP], test: [NIGPBOOP] }
parts: [PLUSNRO]
records:
  - type: detail
    length: 80
    fields:
      - { name: no, at: 1, length: 9, type: number, required: true, personal: true }
      - { name: curr_ssn, at: 10, length: 9, type: id, required: true, personal: true }
      - { name: curr_pseudo_ind, at: 19, length: 1 }
      - { name: curr_fst, at: 20, length: 12, personal: true }
      - { name: curr_lst, at: 32, length: 35, personal: true }
      - { name: mid_init, at: 67, length: 1, personal: true }
      - { name: res_st, at: 68, length: 2, personal: true }
      - { name: dob, at: 70, length: 8, type: date, nullAs: 00010101, personal: true }
      - { name: seq_no, at: 78, length: 3, type: number, nullAs: zeros }
