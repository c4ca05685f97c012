title: OIG reconciliation, city names
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGDCIOP], test: [NIGDCIOP] }
parts: [DCITY]
records:
  - type: detail
    length: 41
    fields:
      - { name: id, at: 1, length: 11, type: number, nullAs: zeros }
      - { name: nm, at: 12, length: 30, personal: true }
