title: OIG reconciliation, email domains
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGDEDOP], test: [NIGDEDOP] }
parts: [DEMLDOM]
records:
  - type: detail
    length: 137
    fields:
      - { name: id, at: 1, length: 11, type: number, nullAs: zeros }
      - { name: nm, at: 12, length: 126, personal: true }
