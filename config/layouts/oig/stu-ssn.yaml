title: OIG reconciliation, student SSNs
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGSSSOP], test: [NIGSSSOP] }
parts: [STUSSN]
records:
  - type: detail
    length: 47
    fields:
      - { name: no, at: 1, length: 9, type: id, required: true, personal: true }
      - { name: pseudo_ssn_ind, at: 10, length: 1, personal: true }
      - { name: curr_ssn_ind, at: 11, length: 1 }
      - { name: sys_cr_dt, at: 12, length: 8, type: date, nullAs: 00010101 }
      - { name: src, at: 20, length: 8 }
      - { name: stu_no, at: 28, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: stu_dob, at: 37, length: 8, type: date, nullAs: 00010101, personal: true }
      - { name: stu_seq_no, at: 45, length: 3, type: number, nullAs: zeros }
