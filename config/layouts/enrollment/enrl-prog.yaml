title: Enrollment data, programs
source: COD-NSLDS Enrollment Data File Interface Control Document, version 4.0
classes: { production: [NSLEEPOP], test: [NSTEEPOP] }
records:
  - type: detail
    length: 119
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
      - { name: beg_tstamp, at: 49, length: 20, type: timestamp, nullAs: zeros }
      - { name: stu_beg_prog_dt, at: 69, length: 8, type: date, nullAs: zeros }
      - { name: published_prog_lgth_yr, at: 77, length: 7, type: number, pad: zeros, nullAs: zeros }
      - { name: wks_prog_acad_yr, at: 84, length: 7, type: number, pad: zeros, nullAs: zeros }
      - { name: spcl_prog_ind, at: 91, length: 1 }
      - { name: end_tstamp, at: 92, length: 20, type: timestamp, nullAs: zeros }
      - { name: published_prog_lgth_msrmt, at: 112, length: 1 }
      - { name: published_prog_lgth_wmy, at: 113, length: 7, type: number, pad: zeros, nullAs: zeros }
