title: OIG reconciliation, postal codes
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGDPCOP], test: [NIGDPCOP] }
parts: [DPOSTCD]
records:
  - type: detail
    length: 28
    fields:
      - { name: id, at: 1, length: 11, type: number, nullAs: zeros }
      - { name: nm, at: 12, length: 17, personal: true }
