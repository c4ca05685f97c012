title: OIG reconciliation, preferred schools
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGPSCOP], test: [NIGPSCOP] }
parts: [PREFSCH]
records:
  - type: detail
    length: 76
    fields:
      - { name: stu_no, at: 1, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: stu_seq_no, at: 10, length: 3, type: number, nullAs: zeros }
      - { name: stu_dem_calndr_yr, at: 13, length: 4, type: number, nullAs: zeros }
      - { name: stdm_sys_cr_tstamp, at: 17, length: 20, type: timestamp, nullAs: 00010101000000000000 }
      - { name: sch_code, at: 37, length: 6, type: id }
      - { name: sch_br_code, at: 43, length: 8, type: id }
      - { name: no, at: 51, length: 1, type: number, nullAs: zeros }
      - { name: housg_code, at: 52, length: 1 }
      - { name: faa_prof_judg_ind, at: 53, length: 1 }
      - { name: pell_instit_ind, at: 54, length: 1 }
      - { name: cps_tran_code, at: 55, length: 2 }
      - { name: sys_cr_tstamp, at: 57, length: 20, type: timestamp, nullAs: 00010101000000000000 }
