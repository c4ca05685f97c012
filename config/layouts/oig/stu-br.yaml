title: OIG reconciliation, students at school branches
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGSTBOP], test: [NIGSTBOP] }
parts: [STUBRA, STUBRB, STUBRC, STUBRD, STUBRE, STUBRF, STUBRG, STUBRH, STUBRI, STUBRJ, STUBRK, STUBRL]
records:
  - type: detail
    length: 60
    fields:
      - { name: stu_no, at: 1, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: stu_seq_no, at: 10, length: 3, type: number, nullAs: zeros }
      - { name: sch_code, at: 13, length: 6, type: id }
      - { name: sch_br_code, at: 19, length: 8, type: id }
      - { name: enrl_code, at: 27, length: 1 }
      - { name: eff_dt, at: 28, length: 8, type: date, nullAs: 00010101 }
      - { name: val_ind, at: 36, length: 1 }
      - { name: antic_compl_dt, at: 37, length: 8, type: date, nullAs: 00010101 }
      - { name: sys_cr_dt, at: 45, length: 8, type: date, nullAs: 00010101 }
      - { name: curr_cert_dt, at: 53, length: 8, type: date, nullAs: 00010101 }
