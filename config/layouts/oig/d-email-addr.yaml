title: OIG reconciliation, email addresses
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGDEAOP], test: [NIGDEAOP] }
parts: [DEMLADDR]
records:
  - type: detail
    length: 148
    fields:
      - { name: id, at: 1, length: 11, type: number, nullAs: zeros }
      - { name: nm, at: 12, length: 126, personal: true }
      - { name: email_domain_id, at: 138, length: 11, type: number, required: true }
