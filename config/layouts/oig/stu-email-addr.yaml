title: OIG reconciliation, student email addresses
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGSEAOP], test: [NIGSEAOP] }
parts: [STUEMAIL]
records:
  - type: detail
    length: 40
    fields:
      - { name: stu_no, at: 1, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: stu_seq_no, at: 10, length: 3, type: number, nullAs: zeros }
      - { name: src, at: 13, length: 8 }
      - { name: email_id, at: 21, length: 11, type: number, nullAs: zeros, personal: true }
      - { name: good_flag, at: 32, length: 1 }
      - { name: eff_dt, at: 33, length: 8, type: date, nullAs: 00010101 }
