title: OIG reconciliation, DUNS numbers of school branches
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGSBDOP], test: [NIGSBDOP] }
parts: [SCHBRDUN]
records:
  - type: detail
    length: 42
    fields:
      - { name: sch_code, at: 1, length: 6, type: id }
      - { name: sch_br_code, at: 7, length: 8, type: id }
      - { name: sys_beg_dt, at: 15, length: 8, type: date, nullAs: 00010101 }
      - { name: type, at: 23, length: 2 }
      - { name: no, at: 25, length: 10 }
      - { name: sys_end_dt, at: 35, length: 8, type: date, nullAs: 00010101 }
