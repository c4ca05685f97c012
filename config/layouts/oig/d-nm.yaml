title: OIG reconciliation, names
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGDNMOP], test: [NIGDNMOP] }
parts: [DNM]
records:
  - type: detail
    length: 51
    fields:
      - { name: id, at: 1, length: 11, type: number, nullAs: zeros }
      - { name: nm, at: 12, length: 40, personal: true }
