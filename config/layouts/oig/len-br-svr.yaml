title: OIG reconciliation, lender servicers
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGLBSOP], test: [NIGLBSOP] }
parts: [LENBRSVR]
records:
  - type: detail
    length: 147
    fields:
      - { name: code, at: 1, length: 6, type: id, required: true }
      - { name: sys_cr_dt, at: 7, length: 8, type: date, nullAs: 00010101 }
      - { name: nm, at: 15, length: 40 }
      - { name: str_add, at: 55, length: 50 }
      - { name: city, at: 105, length: 20 }
      - { name: st, at: 125, length: 2 }
      - { name: zip_code, at: 127, length: 9 }
      - { name: ph_no, at: 136, length: 12 }
