title: CommonLine Release 5 response, the @8 records alone
source: NCHELP CommonLine Response File, Supplemental Disbursement Response (@8) Detail Record(s) Addendum, Release 5 Processing
lineEnd: crlf
format: commonline
records:
  - type: '@8'
    length: 1200
    match: { at: 1, is: '@8NCLP05' }
    parent: '@1'
    fields:
      - { name: record_code, at: 1, length: 2, value: '@8' }
      - { name: supplemental_disbursement_layout_owner_code, at: 3, length: 4, value: NCLP }
      - { name: supplemental_disbursement_layout_identifier_code, at: 7, length: 2, value: '05' }
      # The loan's disbursements 5 to 20.
      - list: disbursements
        times: 16
        fields:
          - { name: date, at: 9, length: 8, type: date, nullAs: zeros }
          - { name: amount, at: 137, length: 7, type: decimal, scale: 2, nullAs: zeros }
          - { name: origination_fee, at: 249, length: 7, type: decimal, scale: 2, nullAs: zeros }
          - { name: guarantee_federal_default_fee, at: 361, length: 7, type: decimal, scale: 2, nullAs: zeros }
          - { name: net_amount, at: 473, length: 7, type: decimal, scale: 2, nullAs: zeros }
          - { name: hold_release_indicator_code, at: 585, length: 1, codes: [H, R, N, F] }
          - { name: status_code, at: 601, length: 1, codes: [A, B, C, D, F, G, H, L, P, R, S] }
          - { name: guarantee_federal_default_fees_paid, at: 617, length: 7, type: decimal, scale: 2, nullAs: zeros }
          - { name: origination_fees_paid, at: 729, length: 7, type: decimal, scale: 2, nullAs: zeros }
          - { name: direct_disbursement_to_borrower_indicator, at: 841, length: 1, codes: [Y] }
      - { at: 857, length: 343, type: filler }
      - { name: record_terminator, at: 1200, length: 1, value: '*' }
  # The addendum defines no other record, so the rest pass through whole.
  - type: '@1'
    match: { at: 1, is: '@1' }
    fields:
      - { name: text, at: 1, length: rest, type: verbatim, personal: true }
  - type: other
    match: { at: 1, is: '@' }
    fields:
      - { name: text, at: 1, length: rest, type: verbatim, personal: true }
