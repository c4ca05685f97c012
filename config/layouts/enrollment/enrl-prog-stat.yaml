title: Enrollment data, program statuses
source: COD-NSLDS Enrollment Data File Interface Control Document, version 4.0
classes: { production: [NSLEPSOP], test: [NSTEPSOP] }
records:
  - type: detail
    length: 126
    fields:
      - { name: stu_no, at: 1, length: 9, pad: spaces-left, required: true, personal: true }
      - { name: stu_seq_no, at: 10, length: 4, pad: spaces-left, required: true }
      - { name: sch_code, at: 14, length: 8, type: id }
      - { name: cred_lvl, at: 22, length: 2, type: id }
      - { name: cip_award_yr_beg, at: 24, length: 4, type: integer }
      - { name: cip_code, at: 28, length: 6, type: id }
      - { name: src_type, at: 34, length: 1 }
      - { name: src_code, at: 35, length: 6 }
      - { name: src_br_code, at: 41, length: 8 }
      - { name: beg_timestamp, at: 49, length: 20, type: timestamp, nullAs: zeros }
      - { name: code, at: 69, length: 1, codes: enrollment-statuses }
      - { name: eff_dt, at: 70, length: 8, type: date, nullAs: zeros }
      - { name: curr_ind, at: 78, length: 1 }
      - { name: end_timestamp, at: 79, length: 20, type: timestamp, nullAs: zeros }
      - { name: val_ind, at: 99, length: 1 }
      - { name: sys_end_tstamp, at: 100, length: 20, type: timestamp, nullAs: zeros }
      - { name: published_prog_lgth_yr, at: 120, length: 7, type: number, pad: zeros, nullAs: zeros }
