title: OIG reconciliation, student names
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGSFNOP], test: [NIGSFNOP] }
parts: [STUFNMA, STUFNMB, STUFNMC, STUFNMD, STUFNME, STUFNMF, STUFNMG, STUFNMH, STUFNMI, STUFNMJ, STUFNMK, STUFNML]
records:
  - type: detail
    length: 63
    fields:
      - { name: stu_no, at: 1, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: stu_seq_no, at: 10, length: 3, type: number, nullAs: zeros }
      - { name: src, at: 13, length: 8 }
      - { name: fst_nm_id, at: 21, length: 11, type: number, required: true, personal: true }
      - { name: mid_nm_id, at: 32, length: 11, type: number, nullAs: zeros, personal: true }
      - { name: lst_nm_id, at: 43, length: 11, type: number, nullAs: zeros, personal: true }
      - { name: sys_cr_dt, at: 54, length: 8, type: date, nullAs: 00010101 }
      - { name: curr_for_src_flag, at: 62, length: 1 }
      - { name: curr_flag, at: 63, length: 1 }
