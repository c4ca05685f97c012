title: OIG reconciliation, loan forbearances
source: COD-NSLDS Reconciliation Data File Interface Control Document, version 4.0
classes: { production: [NIGLFOOP], test: [NIGLFOOP] }
parts: [LNFORBA, LNFORBB, LNFORBC, LNFORBD, LNFORBE, LNFORBF, LNFORBG, LNFORBH, LNFORBI, LNFORBJ, LNFORBK, LNFORBL]
records:
  - type: detail
    length: 53
    fields:
      - { name: loan_no, at: 1, length: 9, type: number, required: true, personal: true }
      - { name: id_stu_seq_no, at: 10, length: 3, type: number, nullAs: zeros }
      - { name: loan_seq_no, at: 13, length: 3, type: number, required: true }
      - { name: start_dt, at: 16, length: 8, type: date, nullAs: 00010101 }
      - { name: stop_dt, at: 24, length: 8, type: date, nullAs: 00010101 }
      - { name: sys_cr_dt, at: 32, length: 8, type: date, nullAs: 00010101 }
      - { name: type, at: 40, length: 2 }
      - { name: opb_at_start, at: 42, length: 6, type: number, nullAs: zeros }
      - { name: oib_at_start, at: 48, length: 6, type: number, nullAs: zeros }
