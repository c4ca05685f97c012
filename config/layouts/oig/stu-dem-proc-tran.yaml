title: OIG reconciliation, processed transactions
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGSDPOP], test: [NIGSDPOP] }
parts: [STDPRCTR]
records:
  - type: detail
    length: 46
    fields:
      - { name: stu_no, at: 1, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: stu_seq_no, at: 10, length: 3, type: number, nullAs: zeros }
      - { name: stu_dem_calndr_yr, at: 13, length: 4, type: number, nullAs: zeros }
      - { name: stdm_sys_cr_tstamp, at: 17, length: 20, type: timestamp, nullAs: 00010101000000000000 }
      - { name: cps_tran_no, at: 37, length: 2 }
      - { name: dt_proc, at: 39, length: 8, type: date, nullAs: 00010101 }
