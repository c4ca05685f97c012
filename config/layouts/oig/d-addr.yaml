title: OIG reconciliation, addresses
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGDADOP], test: [NIGDADOP] }
parts: [DADDR]
records:
  - type: detail
    length: 59
    fields:
      - { name: id, at: 1, length: 11, type: number, nullAs: zeros }
      - { name: str_add_no_1, at: 12, length: 11, type: number, required: true, personal: true }
      - { name: str_add_no_2, at: 23, length: 11, type: number, required: true, personal: true }
      - { name: city_no, at: 34, length: 11, type: number, required: true, personal: true }
      - { name: st, at: 45, length: 2, personal: true }
      - { name: cntry, at: 47, length: 2, personal: true }
      - { name: postal_cd_no, at: 49, length: 11, type: number, required: true, personal: true }
