title: Enrollment data, certifications
source: COD-NSLDS Enrollment Data File Interface Control Document, version 4.0
classes: { production: [NSLECEOP], test: [NSTECEOP] }
records:
  - type: detail
    length: 106
    fields:
      - { name: stu_no, at: 1, length: 9, pad: spaces-left, required: true, personal: true }
      - { name: stu_seq_no, at: 10, length: 4, pad: spaces-left, required: true }
      - { name: sch_code, at: 14, length: 8, type: id }
      - { name: beg_tstamp, at: 22, length: 20, type: timestamp, nullAs: zeros }
      - { name: dt, at: 42, length: 8, type: date, nullAs: zeros }
      - { name: method, at: 50, length: 1, codes: [C, N, W] }
      - { name: end_tstamp, at: 51, length: 20, type: timestamp, nullAs: zeros }
      - { name: term_beg_dt, at: 71, length: 8, type: date, nullAs: zeros }
      - { name: term_end_dt, at: 79, length: 8, type: date, nullAs: zeros }
      - { name: sscr_evt_tstamp, at: 87, length: 20, type: timestamp, nullAs: zeros }
