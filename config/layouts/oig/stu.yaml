title: OIG reconciliation, students
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGSTUOP], test: [NIGSTUOP] }
parts: [STUA, STUB, STUC, STUD, STUE, STUF, STUG, STUH, STUI, STUJ, STUK, STUL]
records:
  - type: detail
    length: 117
    fields:
      - { name: no, at: 1, length: 9, type: number, required: true, personal: true }
      - { name: curr_ssn, at: 10, length: 9, type: id, personal: true }
      - { name: curr_pseudo_ind, at: 19, length: 1 }
      - { name: curr_fst, at: 20, length: 12, personal: true }
      - { name: curr_lst, at: 32, length: 35, personal: true }
      - { name: mid_init, at: 67, length: 1, personal: true }
      - { name: dob, at: 68, length: 8, type: date, nullAs: 00010101, personal: true }
      - { name: citz, at: 76, length: 1, personal: true }
      - { name: st, at: 77, length: 2, personal: true }
      - { name: driv_lic_st, at: 79, length: 2, personal: true }
      - { name: driv_lic_no, at: 81, length: 30, personal: true }
      - { name: dem_req_yr, at: 111, length: 4, type: number, nullAs: zeros }
      - { name: seq_no, at: 115, length: 3, type: number, required: true }
