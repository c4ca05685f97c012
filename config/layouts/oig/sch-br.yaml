title: OIG reconciliation, school branches
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGSBROP], test: [NIGSBROP] }
parts: [SCHBR]
records:
  - type: detail
    length: 413
    fields:
      - { name: sch_code, at: 1, length: 6, type: id, required: true }
      - { name: code, at: 7, length: 8, type: id }
      - { name: nm, at: 15, length: 65 }
      - { name: str_add, at: 80, length: 50 }
      - { name: city, at: 130, length: 20 }
      - { name: st, at: 150, length: 2 }
      - { name: cntry, at: 152, length: 20 }
      - { name: zip_code, at: 172, length: 9 }
      - { name: sch_nm, at: 181, length: 65 }
      - { name: elig_stat_ind, at: 246, length: 1 }
      - { name: appr_ind, at: 247, length: 1 }
      - { name: cong_dis, at: 248, length: 8 }
      - { name: sic_code, at: 256, length: 8 }
      - { name: faads_code, at: 264, length: 2 }
      - { name: cnty_code, at: 266, length: 3 }
      - { name: forn_prov_nm, at: 269, length: 25 }
      - { name: acad_calndr, at: 294, length: 2 }
      - { name: srty, at: 296, length: 1 }
      - { name: ed_reg_code, at: 297, length: 2 }
      - { name: loc_rsn, at: 299, length: 2 }
      - { name: curr_pell_id, at: 301, length: 6 }
      - { name: curr_ffel_id, at: 307, length: 6 }
      - { name: curr_fdslp_id, at: 313, length: 6 }
      - { name: curr_cmps_based_id, at: 319, length: 6 }
      - { name: curr_fed_sch_code, at: 325, length: 6, type: id }
      - { name: curr_tin, at: 331, length: 9 }
      - { name: coa_actn_code, at: 340, length: 1 }
      - { name: sch_prog_lgth, at: 341, length: 3, type: number, nullAs: zeros }
      - { name: close_dt, at: 344, length: 8, type: date, nullAs: 00010101 }
      - { name: dspr_dt, at: 352, length: 8, type: date, nullAs: 00010101 }
      - { name: ppa_exec_dt, at: 360, length: 8, type: date, nullAs: 00010101 }
      - { name: ppa_sent_dt, at: 368, length: 8, type: date, nullAs: 00010101 }
      - { name: ppa_expr_dt, at: 376, length: 8, type: date, nullAs: 00010101 }
      - { name: init_appr_dt, at: 384, length: 8, type: date, nullAs: 00010101 }
      - { name: coa_eff_dt, at: 392, length: 8, type: date, nullAs: 00010101 }
      - { name: curr_oper_ind, at: 400, length: 1 }
      - { name: sys_fund_ofc, at: 401, length: 1 }
      - { name: br_ind, at: 402, length: 1 }
      - { name: sch_type, at: 403, length: 3, type: number, nullAs: zeros }
      - { name: reinst_dt, at: 406, length: 8, type: date, nullAs: 00010101 }
