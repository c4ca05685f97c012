title: OIG reconciliation, loan holders
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGLBHOP], test: [NIGLBHOP] }
parts: [LENBRHOA, LENBRHOB, LENBRHOC, LENBRHOD, LENBRHOE, LENBRHOF, LENBRHOG, LENBRHOH, LENBRHOI, LENBRHOJ, LENBRHOK, LENBRHOL]
records:
  - type: detail
    length: 51
    fields:
      - { name: resp_beg_dt, at: 1, length: 8, type: date, nullAs: 00010101 }
      - { name: resp_end_dt, at: 9, length: 8, type: date, nullAs: 00010101 }
      - { name: sys_cr_dt, at: 17, length: 8, type: date, nullAs: 00010101 }
      - { name: loan_no, at: 25, length: 9, type: number, required: true, personal: true }
      - { name: len_code, at: 34, length: 6, type: id, required: true }
      - { name: orig_fee_pay_ind, at: 40, length: 1 }
      - { name: orig_len_ind, at: 41, length: 1 }
      - { name: val_ind, at: 42, length: 1 }
      - { name: loan_seq_no, at: 43, length: 3, type: number, required: true }
      - { name: id_stu_seq_no, at: 46, length: 3, type: number, required: true }
      - { name: seq_no, at: 49, length: 3, type: number, required: true }
