title: OIG reconciliation, loan discharges
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGLDCOP], test: [NIGLDCOP] }
parts: [LNDSCHG]
records:
  - type: detail
    length: 82
    fields:
      - { name: loan_no, at: 1, length: 9, type: number, required: true, personal: true }
      - { name: id_stu_seq_no, at: 10, length: 3, type: number, nullAs: zeros }
      - { name: loan_seq_no, at: 13, length: 3, type: number, required: true }
      - { name: dt, at: 16, length: 8, type: date, nullAs: 00010101 }
      - { name: seq_no, at: 24, length: 2, type: number, nullAs: zeros }
      - { name: sys_cr_dt, at: 26, length: 8, type: date, nullAs: 00010101 }
      - { name: type, at: 34, length: 4 }
      - { name: cum_amt, at: 38, length: 6, type: number, nullAs: zeros }
      - { name: src, at: 44, length: 3 }
      - { name: val_ind, at: 47, length: 1 }
      - { name: post_dt, at: 48, length: 8, type: date, nullAs: 00010101 }
      - { name: amt_applied_opb, at: 56, length: 6, type: number, nullAs: zeros }
      - { name: amt_applied_oib, at: 62, length: 6, type: number, nullAs: zeros }
      - { name: part_full_ind, at: 68, length: 1 }
      - { name: sch_code, at: 69, length: 6, type: id }
      - { name: sch_br_code, at: 75, length: 8, type: id }
