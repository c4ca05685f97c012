title: Enrollment data, terms
source: COD-NSLDS Enrollment Data File Interface Control Document, version 4.0
classes: { production: [NSLEETOP], test: [NSTEETOP] }
records:
  - type: detail
    length: 77
    fields:
      - { name: stu_no, at: 1, length: 9, pad: spaces-left, required: true, personal: true }
      - { name: stu_seq_no, at: 10, length: 4, pad: spaces-left, required: true }
      - { name: sch_code, at: 14, length: 8, type: id }
      - { name: beg_tstamp, at: 22, length: 20, type: timestamp, nullAs: zeros }
      - { name: beg_dt, at: 42, length: 8, type: date, nullAs: zeros }
      - { name: end_dt, at: 50, length: 8, type: date, nullAs: zeros }
      - { name: end_tstamp, at: 58, length: 20, type: timestamp, nullAs: zeros }
