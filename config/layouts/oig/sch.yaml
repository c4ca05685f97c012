title: OIG reconciliation, schools
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGSCHOP], test: [NIGSCHOP] }
parts: [SCHOOL]
records:
  - type: detail
    length: 91
    fields:
      - { name: code, at: 1, length: 6, type: id }
      - { name: sys_cr_dt, at: 7, length: 8, type: date, nullAs: 00010101 }
      - { name: prog_lgth, at: 15, length: 3, type: number, nullAs: zeros }
      - { name: sch_type, at: 18, length: 3, type: number, nullAs: zeros }
      - { name: nm, at: 21, length: 65 }
      - { name: etnc_code, at: 86, length: 1 }
      - { name: type_and_cntl, at: 87, length: 1 }
      - { name: cert_type, at: 88, length: 1 }
      - { name: deg_grt_ind, at: 89, length: 1 }
      - { name: st, at: 90, length: 2 }
