title: Exit counseling rejects
source: NSLDS-COD Exit Counseling Interface Reject Processing Interface Control Document, version 7.0
classes: { production: [NSLEXTIN], test: [NSTEXTIN] }
records:
  # An error record can repeat a refused header or trailer, which also starts with 000 or 999, so match the title too.
  - type: 000
    role: header
    length: 1400
    match: [{ at: 1, is: 000 }, { at: 13, is: EXIT COUNSELING ERROR HEADER }]
    fields:
      - { name: record_type, at: 1, length: 3, value: 000 }
      - { name: header_sort_key, at: 4, length: 9, value: '', sortKey: true }
      - { name: header_title, at: 13, length: 28, value: EXIT COUNSELING ERROR HEADER }
      - { name: submittal_date_time, at: 41, length: 20, type: timestamp, required: true }
      - { at: 61, length: 1340, type: filler }
  - type: error
    length: 1400
    fields:
      - { name: input_record, at: 1, length: 1350, type: verbatim, required: true, personal: true, lenient: true }
      - { name: submittal_timestamp, at: 1351, length: 20, type: timestamp, nullAs: zeros, lenient: true, neverBlank: true }
      - { at: 1371, length: 1, type: filler }
      - { name: field_code_1, at: 1372, length: 3, type: id }
      - { name: error_code_1, at: 1375, length: 3, type: id }
      - { at: 1378, length: 1, type: filler }
      - { name: field_code_2, at: 1379, length: 3, type: id }
      - { name: error_code_2, at: 1382, length: 3, type: id }
      - { at: 1385, length: 1, type: filler }
      - { name: field_code_3, at: 1386, length: 3, type: id }
      - { name: error_code_3, at: 1389, length: 3, type: id }
      - { at: 1392, length: 9, type: filler }
  - type: 999
    role: trailer
    length: 1400
    match: [{ at: 1, is: 999 }, { at: 13, is: EXIT COUNSELING ERROR TRAILER }]
    fields:
      - { name: record_type, at: 1, length: 3, value: 999 }
      - { name: trailer_sort_key, at: 4, length: 9, value: 999999999, sortKey: true }
      - { name: trailer_title, at: 13, length: 29, value: EXIT COUNSELING ERROR TRAILER }
      - { name: total_record_count, at: 42, length: 9, type: integer }
      - { at: 51, length: 1350, type: filler }
totals:
  - { field: 999.total_record_count, count: [error] }
