extends: ./2024-25
title: Institutional Student Information Records, 2025-26
source: 2025-26 FAFSA Specifications Guide, ISIR Record Layout
classes:
  production: [IDSA26OP, IDAP26OP, IGCO26OP, IGSA26OP, IGSG26OP, ISRF26OP, IDRE26OP, IDNR26OP, IGRE26OP, IGNR26OP, IGAA26OP]
changes:
  - type: isir
    match: { at: 1, is: 6 }
    drop: [dhs_secondary_match_status]
    replace:
      - { name: year_indicator, value: 6 }
      - { name: nslds_pell_overpayment_flag, codes: [D, N, S, F, Y] }
      - { name: nslds_fseog_overpayment_flag, codes: [D, N, S, F, Y] }
      - { name: nslds_perkins_overpayment_flag, codes: [D, N, S, F, Y] }
      - { name: nslds_teach_grant_overpayment_flag, codes: [D, N, S, F, Y] }
      - { name: nslds_iraq_and_afghanistan_service_grant_overpayment_flag, codes: [D, N, S, F, Y] }
    add:
      - { at: 3860, length: 1, type: filler }
