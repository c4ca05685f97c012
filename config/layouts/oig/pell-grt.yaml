title: OIG reconciliation, Pell grants
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGPGROP], test: [NIGPGROP] }
parts: [PELLGRTA, PELLGRTB, PELLGRTC, PELLGRTD, PELLGRTE, PELLGRTF, PELLGRTG, PELLGRTH, PELLGRTI, PELLGRTJ, PELLGRTK, PELLGRTL]
records:
  - type: detail
    length: 306
    fields:
      - { name: stu_no, at: 1, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: stu_seq_no, at: 10, length: 3, type: number, nullAs: zeros }
      - { name: att_sch_code, at: 13, length: 6, type: id }
      - { name: att_sch_br_code, at: 19, length: 8, type: id }
      - { name: type, at: 27, length: 2 }
      - { name: award_yr, at: 29, length: 4 }
      - { name: award_seq_no, at: 33, length: 3 }
      - { name: rpt_sch_code, at: 36, length: 6, type: id }
      - { name: rpt_sch_br_code, at: 42, length: 8, type: id }
      - { name: sched_amt, at: 50, length: 6, type: number, nullAs: zeros }
      - { name: amt_paid_to_dt, at: 56, length: 6, type: number, nullAs: zeros }
      - { name: remn_amt_to_pay, at: 62, length: 6, type: number, nullAs: zeros }
      - { name: enrl_dt, at: 68, length: 8, type: date, nullAs: 00010101 }
      - { name: stu_org_ssn, at: 76, length: 9, type: id, personal: true }
      - { name: stu_org_nm_code, at: 85, length: 2, personal: true }
      - { name: seg_no, at: 87, length: 2 }
      - { name: seg_stat, at: 89, length: 2 }
      - { name: seg_cr_dt, at: 91, length: 8, type: date, nullAs: 00010101 }
      - { name: seg_lst_upd_dt, at: 99, length: 8, type: date, nullAs: 00010101 }
      - { name: seg_sch_as_of_dt, at: 107, length: 8, type: date, nullAs: 00010101 }
      - { name: seg_bat_no, at: 115, length: 9, type: number, nullAs: zeros }
      - { name: tran_no, at: 124, length: 2 }
      - { name: exp_fam_contrib, at: 126, length: 6, type: number, required: true, personal: true }
      - { name: sec_fam_contrib, at: 132, length: 6, personal: true }
      - { name: actd_sec_eff_code, at: 138, length: 1 }
      - { name: actd_cost_of_att, at: 139, length: 6, type: number, nullAs: zeros }
      - { name: high_cost_of_att, at: 145, length: 6, type: number, nullAs: zeros }
      - { name: actd_acad_calndr, at: 151, length: 3, type: number, nullAs: zeros }
      - { name: actd_verif_stat, at: 154, length: 1 }
      - { name: actd_pmt_method, at: 155, length: 1 }
      - { name: actd_enrl_code, at: 156, length: 1 }
      - { name: high_actd_enrl_cod, at: 157, length: 1 }
      - { name: actd_hrs_in_sch_yr, at: 158, length: 4, type: number, nullAs: zeros }
      - { name: actd_incarc_ind, at: 162, length: 1, personal: true }
      - { name: actd_incarc_st, at: 163, length: 2, personal: true }
      - { name: pct_elig_used_decm, at: 165, length: 8, type: number, required: true }
      - { name: seg_elig_used, at: 173, length: 8, type: number, required: true }
      - { name: seg_poten_ovraward, at: 181, length: 1 }
      - { name: seg_ovraward_dis, at: 182, length: 6, type: number, required: true }
      - { name: actd_wks_enr, at: 188, length: 3, type: number, required: true }
      - { name: actd_wks_in_prog, at: 191, length: 3, type: number, required: true }
      - { name: actd_crdt_hrs_exp, at: 194, length: 4, type: number, nullAs: zeros }
      - { name: accpt_org_amt, at: 198, length: 6, type: number, nullAs: zeros }
      - { name: bat_no, at: 204, length: 26 }
      - { name: tran_seq_no, at: 230, length: 6, type: number, required: true }
      - { name: dis_dt, at: 236, length: 8, type: date, nullAs: 00010101 }
      - { name: recd_dt, at: 244, length: 8, type: date, nullAs: 00010101 }
      - { name: dis_post_dt, at: 252, length: 8, type: date, nullAs: 00010101 }
      - { name: yr_in_sch, at: 260, length: 1 }
      - { name: award_id, at: 261, length: 21, personal: true }
      - { name: cip_cd, at: 282, length: 7 }
      - { name: elig_pmt_rsn_cd, at: 289, length: 2 }
      - { name: hs_prog_cd, at: 291, length: 6 }
      - { name: add_elig_ind, at: 297, length: 1 }
      - { name: lifetm_elig_used, at: 298, length: 9, type: number, required: true }
