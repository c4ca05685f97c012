title: OIG reconciliation, aid overpayments
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGAOVOP], test: [NIGAOVOP] }
parts: [AIDOVPM]
records:
  - type: detail
    length: 115
    fields:
      - { name: stu_no, at: 1, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: stu_seq_no, at: 10, length: 3, type: number, nullAs: zeros }
      - { name: sch_code, at: 13, length: 6, type: id, required: true }
      - { name: sch_br_code, at: 19, length: 8, type: id, required: true }
      - { name: aid_type, at: 27, length: 2, required: true }
      - { name: dis_dt, at: 29, length: 8, type: date, nullAs: 00010101 }
      - { name: ovrpmt_ind, at: 37, length: 1 }
      - { name: rpmt_dt, at: 38, length: 8, type: date, nullAs: 00010101 }
      - { name: updt_user_id, at: 46, length: 8, personal: true }
      - { name: sys_cr_dt, at: 54, length: 8, type: date, nullAs: 00010101 }
      - { name: updt_dt, at: 62, length: 8, type: date, nullAs: 00010101 }
      - { name: src, at: 70, length: 3 }
      - { name: reg_code, at: 73, length: 2 }
      - { name: inact_ind, at: 75, length: 1 }
      - { name: beg_tstamp, at: 76, length: 20, type: timestamp, nullAs: 00010101000000000000 }
      - { name: end_tstamp, at: 96, length: 20, type: timestamp, nullAs: 00010101000000000000 }
