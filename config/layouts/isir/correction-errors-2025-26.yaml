title: Errors in ISIR corrections, 2025-26 (from ED's draft)
source: 2025-26 FAFSA Specifications Guide, Record Layouts, draft of August 2024
# The draft names no test class, so this one serves both environments.
classes: { production: [CORE26OP], test: [CORE26OP] }
checkByDefault: false
format: isir-corrections/errors
records:
  - type: error
    length: 211
    # Every field but the error code may repeat a bad value from the refused correction.
    lenient: true
    fields:
      - { name: transaction_uuid, at: 1, length: 36, personal: true }
      - { name: student_ssn, at: 37, length: 9, type: digits, required: true, personal: true }
      - { name: student_first_name, at: 46, length: 35, personal: true }
      - { at: 81, length: 15, type: filler }
      - { name: student_last_name, at: 96, length: 35, personal: true }
      - { at: 131, length: 10, type: filler }
      - { name: federal_school_code, at: 141, length: 6, type: id, required: true }
      - { name: ede_field_number, at: 147, length: 3, type: digits }
      - { name: error_code, at: 150, length: 2, type: digits, required: true, lenient: false }
      - { name: error_message, at: 152, length: 50, personal: true }
      - { at: 202, length: 10, type: filler }
