title: Receipt for a COD send file
source: NSLDS-COD Receipt File Specification
records:
  - type: 000
    role: header
    length: 79
    match: { at: 1, is: 000 }
    fields:
      - { name: record_type, at: 1, length: 3, value: 000 }
      - { name: header_sort_key, at: 4, length: 9, value: 000000000, sortKey: true }
      - { name: header_title, at: 13, length: 30, value: NSLDS SEND DATA RECEIPT HEADER }
      - { name: submittal_date_time, at: 43, length: 20, type: timestamp, required: true }
      - { name: file_id, at: 63, length: 8, type: digits, required: true }
      - { name: total_record_count, at: 71, length: 9, type: integer }
  - type: 001
    length: 12
    match: { at: 1, is: 001 }
    fields:
      - { name: record_type, at: 1, length: 3, value: 001 }
      - { name: file_id, at: 4, length: 8, type: digits, required: true }
      - { name: status_code, at: 12, length: 1, codes: [P, R], required: true }
  - type: 999
    role: trailer
    length: 60
    match: { at: 1, is: 999 }
    fields:
      - { name: record_type, at: 1, length: 3, value: 999 }
      - { name: trailer_sort_key, at: 4, length: 9, value: 999999999, sortKey: true }
      - { name: trailer_title, at: 13, length: 31, value: NSLDS SEND DATA RECEIPT TRAILER }
      - { name: file_id, at: 44, length: 8, type: digits, required: true }
      - { name: total_record_count, at: 52, length: 9, type: integer }
totals:
  - { field: 000.total_record_count, count: [001] }
  - { field: 999.total_record_count, count: [001] }
  - { field: 999.file_id, equals: 000.file_id }
fileId: 000.file_id
