title: OIG reconciliation, student phone numbers
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGSPHOP], test: [NIGSPHOP] }
parts: [STUPH]
records:
  - type: detail
    length: 36
    fields:
      - { name: stu_no, at: 1, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: stu_seq_no, at: 10, length: 3, type: number, nullAs: zeros }
      - { name: src, at: 13, length: 8 }
      - { name: type, at: 21, length: 1 }
      - { name: ph_no, at: 22, length: 11, personal: true }
      - { name: cntry_call_code, at: 33, length: 3 }
      - { name: pref_flag, at: 36, length: 1 }
