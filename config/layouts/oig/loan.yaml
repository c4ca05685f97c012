title: OIG reconciliation, loans
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGLOAOP], test: [NIGLOAOP] }
parts: [LOANA, LOANB, LOANC, LOAND, LOANE, LOANF, LOANG, LOANH, LOANI, LOANJ, LOANK, LOANL]
records:
  - type: detail
    length: 221
    fields:
      - { name: no, at: 1, length: 9, type: number, required: true, personal: true }
      - { name: dt, at: 10, length: 8, type: date, nullAs: 00010101 }
      - { name: ffel_dup_id, at: 18, length: 1 }
      - { name: per_beg_dt, at: 19, length: 8, type: date, nullAs: 00010101 }
      - { name: per_end_dt, at: 27, length: 8, type: date, nullAs: 00010101 }
      - { name: curr_mat_dt, at: 35, length: 8, type: date, nullAs: 00010101 }
      - { name: acad_lvl, at: 43, length: 1 }
      - { name: curr_loan_stat, at: 44, length: 2, required: true }
      - { name: amt, at: 46, length: 6, type: number, nullAs: zeros }
      - { name: out_prin_bal, at: 52, length: 6, type: number, required: true }
      - { name: out_prin_bal_dt, at: 58, length: 8, type: date, nullAs: 00010101 }
      - { name: out_int_bal, at: 66, length: 11, type: number, nullAs: zeros }
      - { name: out_int_bal_dt, at: 77, length: 8, type: date, nullAs: 00010101 }
      - { name: int_rt, at: 85, length: 6, type: number, nullAs: zeros }
      - { name: int_rt_code, at: 91, length: 1 }
      - { name: sub_ind, at: 92, length: 1 }
      - { name: ed_ffel_reg_code, at: 93, length: 2 }
      - { name: curr_dfr_start_dt, at: 95, length: 8, type: date, nullAs: 00010101 }
      - { name: curr_dfr_stop_dt, at: 103, length: 8, type: date, nullAs: 00010101 }
      - { name: curr_dfr_type, at: 111, length: 2 }
      - { name: curr_loan_stat_dt, at: 113, length: 8, type: date, nullAs: 00010101 }
      - { name: curr_dis_dt, at: 121, length: 8, type: date, nullAs: 00010101 }
      - { name: tot_dis, at: 129, length: 6, type: number, required: true }
      - { name: curr_can_dt, at: 135, length: 8, type: date, nullAs: 00010101 }
      - { name: tot_can, at: 143, length: 6, type: number, nullAs: zeros }
      - { name: curr_ga_code, at: 149, length: 3, type: id }
      - { name: curr_len_code, at: 152, length: 6, type: id }
      - { name: curr_len_svr_code, at: 158, length: 6 }
      - { name: orig_len_code, at: 164, length: 6, type: id }
      - { name: len_of_lst_rst_ind, at: 170, length: 1 }
      - { name: seq_no, at: 171, length: 3, type: number, nullAs: zeros }
      - { name: plus_bor_type, at: 174, length: 1 }
      - { name: sch_code, at: 175, length: 6, type: id }
      - { name: sch_br_code, at: 181, length: 8, type: id }
      - { name: stu_no, at: 189, length: 9, type: number, nullAs: zeros, personal: true }
      - { name: stu_seq_no, at: 198, length: 3, type: number, nullAs: zeros }
      - { name: id_stu_seq_no, at: 201, length: 3, type: number, nullAs: zeros }
      - { name: loan_type, at: 204, length: 2 }
      - { name: sys_cr_dt, at: 206, length: 8, type: date, nullAs: 00010101 }
      - { name: updt_dt, at: 214, length: 8, type: date, nullAs: 00010101 }
