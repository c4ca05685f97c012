title: Enrollment data, students
source: COD-NSLDS Enrollment Data File Interface Control Document, version 4.0
classes: { production: [NSLESTOP], test: [NSTESTOP] }
records:
  - type: detail
    length: 78
    fields:
      - { name: no, at: 1, length: 9, pad: spaces-left, required: true, personal: true }
      - { name: seq_no, at: 10, length: 4, pad: spaces-left, required: true }
      - { name: curr_ssn, at: 14, length: 9, type: digits, nullAs: '000000000', personal: true }
      - { name: curr_fst, at: 23, length: 12, personal: true }
      - { name: curr_lst, at: 35, length: 35, personal: true }
      - { name: mid_init, at: 70, length: 1, personal: true }
      - { name: dob, at: 71, length: 8, type: date, nullAs: zeros, personal: true }
