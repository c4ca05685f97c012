title: Enrollment data, statuses
source: COD-NSLDS Enrollment Data File Interface Control Document, version 4.0
classes: { production: [NSLENROP], test: [NSTENROP] }
records:
  - type: detail
    length: 86
    fields:
      - { name: stu_no, at: 1, length: 9, pad: spaces-left, required: true, personal: true }
      - { name: stu_seq_no, at: 10, length: 4, pad: spaces-left, required: true }
      - { name: sch_code, at: 14, length: 8, type: id }
      - { name: beg_tstamp, at: 22, length: 20, type: timestamp, nullAs: zeros }
      - { name: src_type, at: 42, length: 1, codes: enrollment-sources }
      - { name: src_code, at: 43, length: 6 }
      - { name: src_br_code, at: 49, length: 8 }
      - { name: code, at: 57, length: 1, codes: enrollment-statuses }
      - { name: eff_dt, at: 58, length: 8, type: date, nullAs: zeros }
      - { name: val_ind, at: 66, length: 1, codes: [N] }
      - { name: end_tstamp, at: 67, length: 20, type: timestamp, nullAs: zeros }
