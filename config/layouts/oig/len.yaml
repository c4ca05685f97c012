title: OIG reconciliation, lenders
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGLENOP], test: [NIGLENOP] }
parts: [LENLN]
records:
  - type: detail
    length: 138
    fields:
      - { name: code, at: 1, length: 6, type: id, required: true }
      - { name: nm, at: 7, length: 40 }
      - { name: str_add, at: 47, length: 50 }
      - { name: city, at: 97, length: 20 }
      - { name: st, at: 117, length: 2 }
      - { name: zip_code, at: 119, length: 9 }
      - { name: ph_no, at: 128, length: 10 }
      - { name: type, at: 138, length: 1 }
