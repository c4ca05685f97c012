title: OIG reconciliation, guaranty agencies
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGGUAOP], test: [NIGGUAOP] }
parts: [GA]
records:
  - type: detail
    length: 142
    fields:
      - { name: code, at: 1, length: 3, type: id, required: true }
      - { name: nm, at: 4, length: 40 }
      - { name: str_add, at: 44, length: 50 }
      - { name: city, at: 94, length: 20 }
      - { name: st, at: 114, length: 2 }
      - { name: zip_code, at: 116, length: 9 }
      - { name: act_code, at: 125, length: 6 }
      - { name: nm_abbr, at: 131, length: 12 }
