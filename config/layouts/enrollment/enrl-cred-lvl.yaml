title: Enrollment data, credential levels
source: COD-NSLDS Enrollment Data File Interface Control Document, version 4.0
records:
  - type: detail
    length: 40
    fields:
      - { name: stu_no, at: 1, length: 9, pad: spaces-left, required: true, personal: true }
      - { name: stu_seq_no, at: 10, length: 4, pad: spaces-left, required: true }
      - { name: sch_code, at: 14, length: 8, type: id }
      - { name: sys_cr_dt, at: 22, length: 8, type: date, nullAs: zeros }
      - { name: crd_lvl, at: 30, length: 2, type: id }
      - { name: eff_dt, at: 32, length: 8, type: date, nullAs: zeros }
      - { name: val_ind, at: 40, length: 1 }
