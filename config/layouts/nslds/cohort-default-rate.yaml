title: Cohort default rates
source: NSLDS-COD Cohort Default Rate Interface Control Document, version 7.0
classes: { production: [NSLCDROP], test: [NSTCDROP] }
records:
  - type: 000
    role: header
    length: 64
    match: { at: 1, is: 000 }
    fields:
      - { name: record_type, at: 1, length: 3, value: 000 }
      - { name: header_sort_key, at: 4, length: 9, value: 000000000, sortKey: true }
      - { name: header_title, at: 13, length: 23, value: COHORT DEFAULT HEADER }
      - { name: submission_date_time, at: 36, length: 20, type: timestamp, required: true }
      - { name: total_record_count, at: 56, length: 9, type: integer }
  - type: 001
    length: 74
    match: { at: 1, is: 001 }
    fields:
      - { name: record_type, at: 1, length: 3, value: 001 }
      - { name: main_institution_id, at: 4, length: 6, type: digits, required: true }
      - { name: timestamp, at: 10, length: 20, type: timestamp, required: true }
      - { name: cohort_year, at: 30, length: 4, type: integer, required: true }
      # No code list: the specification names four kinds of rate, but prints only the codes A, D and E.
      - { name: cohort_default_rate_indicator, at: 34, length: 1, required: true }
      - { name: cohort_default_rate, at: 35, length: 4, type: decimal, scale: 1, required: true }
      - { name: cohort_default_rate_numerator, at: 39, length: 6, type: integer, required: true }
      - { name: cohort_default_rate_denominator, at: 45, length: 6, type: integer, required: true }
      - { name: total_dollar_amount_in_default, at: 51, length: 12, type: decimal, scale: 0, required: true }
      - { name: total_dollar_amount_in_repayment, at: 63, length: 12, type: decimal, scale: 0, required: true }
  - type: 999
    role: trailer
    length: 44
    match: { at: 1, is: 999 }
    fields:
      - { name: record_type, at: 1, length: 3, value: 999 }
      - { name: trailer_sort_key, at: 4, length: 9, value: 999999999, sortKey: true }
      - { name: trailer_title, at: 13, length: 23, value: COHORT DEFAULT TRAILER }
      - { name: total_record_count, at: 36, length: 9, type: integer }
totals:
  - { field: 000.total_record_count, count: [001] }
  - { field: 999.total_record_count, count: [001] }
