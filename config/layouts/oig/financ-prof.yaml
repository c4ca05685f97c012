title: OIG reconciliation, financial profiles
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGFPROP], test: [NIGFPROP] }
parts: [FINPROF]
records:
  - type: detail
    length: 329
    fields:
      - { name: stu_no, at: 1, length: 9, type: number, required: true, personal: true }
      - { name: stu_seq_no, at: 10, length: 3, type: number, required: true }
      - { name: stu_dem_calndr_yr, at: 13, length: 4, type: number, required: true }
      - { name: stdm_sys_cr_tstamp, at: 17, length: 20, type: timestamp, nullAs: 00010101000000000000 }
      - { name: catg_code, at: 37, length: 1, personal: true }
      - { name: rest_st, at: 38, length: 2, personal: true }
      - { name: fam_mem_cnt, at: 40, length: 2, type: number, nullAs: zeros, personal: true }
      - { name: fam_mem_collg_cnt, at: 42, length: 2, type: number, nullAs: zeros, personal: true }
      - { name: incm_tax_form_code, at: 44, length: 1, personal: true }
      - { name: adj_grs_incm, at: 45, length: 8, type: number, nullAs: zeros, personal: true }
      - { name: incm_tax_paid, at: 53, length: 8, type: number, nullAs: zeros, personal: true }
      - { name: stu_earn_incm, at: 61, length: 8, type: number, nullAs: zeros, personal: true }
      - { name: sps_earn_incm, at: 69, length: 8, type: number, nullAs: zeros, personal: true }
      - { name: fath_earn_incm, at: 77, length: 8, type: number, nullAs: zeros, personal: true }
      - { name: moth_earn_incm, at: 85, length: 8, type: number, nullAs: zeros, personal: true }
      - { name: ss_ben_incm, at: 93, length: 6, type: number, nullAs: zeros, personal: true }
      - { name: afdc_adc_incm, at: 99, length: 6, type: number, nullAs: zeros, personal: true }
      - { name: child_suprt_amt, at: 105, length: 6, type: number, nullAs: zeros, personal: true }
      - { name: oth_src_incm, at: 111, length: 6, type: number, nullAs: zeros, personal: true }
      - { name: excl_incm, at: 117, length: 6, type: number, nullAs: zeros, personal: true }
      - { name: tot_cash_amt, at: 123, length: 8, type: number, nullAs: zeros, personal: true }
      - { name: real_est_val_amt, at: 131, length: 7, type: number, nullAs: zeros, personal: true }
      - { name: real_est_debt_amt, at: 138, length: 7, type: number, nullAs: zeros, personal: true }
      - { name: bus_val_amt, at: 145, length: 7, type: number, nullAs: zeros, personal: true }
      - { name: bus_debt_amt, at: 152, length: 7, type: number, nullAs: zeros, personal: true }
      - { name: farm_val_amt, at: 159, length: 7, type: number, nullAs: zeros, personal: true }
      - { name: farm_debt_amt, at: 166, length: 7, type: number, nullAs: zeros, personal: true }
      - { name: tax_file_stat_code, at: 173, length: 1, personal: true }
      - { name: elig_1040a_ez_code, at: 174, length: 1, personal: true }
      - { name: worksheet_a_tot, at: 175, length: 8, type: number, nullAs: zeros, personal: true }
      - { name: worksheet_b_tot, at: 183, length: 8, type: number, nullAs: zeros, personal: true }
      - { name: worksheet_c_tot, at: 191, length: 8, type: number, nullAs: zeros, personal: true }
      - { name: inv_net_worth_amt, at: 199, length: 6, type: number, nullAs: zeros, personal: true }
      - { name: bus_net_worth_amt, at: 205, length: 7, type: number, nullAs: zeros, personal: true }
      - { name: farm_net_worth_amt, at: 212, length: 7, type: number, nullAs: zeros, personal: true }
      - { name: bus_farm_net_worth, at: 219, length: 8, type: number, nullAs: zeros, personal: true }
      - { name: sub_wrn_flag, at: 227, length: 1, personal: true }
      - { name: cmbn_wrn_flag, at: 228, length: 1, personal: true }
      - { name: educd_cred, at: 229, length: 7, personal: true }
      - { name: child_sup_paid, at: 236, length: 7, personal: true }
      - { name: need_based_empty, at: 243, length: 7, personal: true }
      - { name: grt_schlr_aid, at: 250, length: 7, personal: true }
      - { name: combat_pay, at: 257, length: 7, personal: true }
      - { name: pnsn_pmt, at: 264, length: 7, personal: true }
      - { name: ira_pmt, at: 271, length: 7, personal: true }
      - { name: child_sup_rec, at: 278, length: 7, personal: true }
      - { name: int_incm, at: 285, length: 7, personal: true }
      - { name: ira_distr, at: 292, length: 7, personal: true }
      - { name: untaxed_pnsn, at: 299, length: 7, personal: true }
      - { name: mil_clgy_allw, at: 306, length: 7, personal: true }
      - { name: va_non_educ_ben, at: 313, length: 7, personal: true }
      - { name: oth_untaxed_incm, at: 320, length: 7, personal: true }
      - { name: irs_agi_data_flag, at: 327, length: 1, personal: true }
      - { name: irs_dspl_flag, at: 328, length: 1, personal: true }
      - { name: irs_fit_data_flag, at: 329, length: 1, personal: true }
