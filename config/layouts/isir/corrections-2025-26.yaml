title: ISIR corrections, 2025-26 (from ED's draft)
source: 2025-26 FAFSA Specifications Guide, Record Layouts, draft of August 2024
# The draft names no test class, so this one serves both environments.
classes: { production: [CORR26IN], test: [CORR26IN] }
checkByDefault: false
format: isir-corrections/corrections
records:
  - type: correction
    length: 967
    match: { at: 1, is: 6 }
    fields:
      - { name: year_indicator, at: 1, length: 1, value: 6 }
      - { name: transaction_uuid, at: 2, length: 36, personal: true }
      - { name: drn, at: 38, length: 4, type: digits, personal: true }
      - { name: federal_school_code, at: 42, length: 6, type: id, required: true }
      - { name: student_ssn, at: 48, length: 9, type: digits, required: true, personal: true }
      - { name: student_first_name, at: 57, length: 35, personal: true }
      - { at: 92, length: 15, type: filler }
      - { name: student_last_name, at: 107, length: 35, required: true, personal: true }
      - { at: 142, length: 10, type: filler }
      - list: corrections
        times: 12
        step: 63
        fields:
          - { name: ede_field_number, at: 152, length: 3, type: digits }
          # This can correct any field of an ISIR, so it may hold tax data.
          - { name: field_data, at: 155, length: 60, type: verbatim, personal: true, fti: true }
      - { name: student_date_of_birth, at: 908, length: 8, type: date, required: true, personal: true }
      - { at: 916, length: 52, type: filler }
