title: X12 131, transcript acknowledgment
source: A Guide to the Implementation of Electronic Transcripts and Student Records, part 2
format: x12
# A record is a segment, and its fields are the elements in order. Counts and control numbers are not
# marked required, because writing works them out; reading demands them.
records:
  - type: ISA
    fields:
      - { name: authorization_information_qualifier, length: 2, required: true }
      - { name: authorization_information, length: 10 }
      - { name: security_information_qualifier, length: 2, required: true }
      - { name: security_information, length: 10, personal: true }
      - { name: interchange_sender_id_qualifier, length: 2, required: true }
      - { name: interchange_sender_id, length: 15, required: true }
      - { name: interchange_receiver_id_qualifier, length: 2, required: true }
      - { name: interchange_receiver_id, length: 15, required: true }
      - { name: interchange_date, length: 6, type: date, mask: YYMMDD, firstYear: 1980, required: true }
      - { name: interchange_time, length: 4, required: true }
      - { name: repetition_separator, length: 4, required: true }
      - { name: interchange_control_version_number, length: 5, required: true }
      - { name: interchange_control_number, length: 9, type: digits }
      - { name: acknowledgment_requested, length: 1, required: true, codes: [0, 1] }
      - { name: usage_indicator, length: 1, required: true, codes: [I, P, T] }
      - { name: component_element_separator, length: 4, required: true }
      - &element_separator { name: element_separator, length: 4 }
      - &segment_terminator { name: segment_terminator, length: 8 }
  - type: GS
    parent: ISA
    fields:
      - { name: functional_identifier_code, length: 2, value: AK }
      - { name: application_sender_code, length: 15, required: true }
      - { name: application_receiver_code, length: 15, required: true }
      - { name: date, length: 8, type: date, required: true }
      - { name: time, length: 8, required: true }
      - { name: group_control_number, length: 9 }
      - { name: responsible_agency_code, length: 2, required: true }
      - { name: version_release_industry_identifier_code, length: 12, required: true }
  - type: ST
    parent: GS
    fields:
      - { name: transaction_set_identifier_code, length: 3, value: 131 }
      - { name: transaction_set_control_number, length: 9 }
      - *element_separator
      - *segment_terminator
  - type: BGN
    parent: ST
    fields:
      - { name: transaction_set_purpose_code, length: 2, required: true, codes: [06, 18] }
      - { name: reference_identification, length: 30, required: true }
      - { name: date, length: 8, type: date, required: true }
      - { name: time, length: 8 }
      - { name: time_code, length: 2, codes: [AD, AS, AT, CD, CS, CT, ED, ES, ET, GM, HD, HS, HT, LT, MD, MS, MT, ND, NS, NT, PD, PS, PT, TD, TS, TT, UT] }
      - { name: previous_reference_identification, length: 30 }
      - { name: transaction_type_code, length: 2 }
      - { name: action_code, length: 2 }
      - { name: security_level_code, length: 2 }
  - type: N1
    parent: ST
    fields:
      - { name: entity_identifier_code, length: 3, required: true, codes: [AS, AT, KR, KS] }
      - { name: name, length: 60 }
      - { name: identification_code_qualifier, length: 2, codes: [71, 72, 73, 74, 77, 78, CB, CS] }
      - { name: identification_code, length: 80 }
      - { name: entity_relationship_code, length: 2 }
      - { name: related_entity_identifier_code, length: 3 }
  - type: REF
    parent: ST
    fields:
      - { name: reference_identification_qualifier, length: 3, required: true, codes: [28, 30, 48, 49, 4A, 50, 56, 57, C0, F8, LR, MV, SY] }
      - { name: reference_identification, length: 30, personal: true }
      - { name: description, length: 80, personal: true }
      - { name: reference_identifier, length: 110, type: verbatim, personal: true }
  - type: QTY
    parent: ST
    fields:
      - { name: quantity_qualifier, length: 2, required: true, codes: [E1, E2] }
      - { name: quantity, length: 15, type: integer, required: true }
      - { name: composite_unit_of_measure, length: 160, type: verbatim }
      - { name: free_form_message, length: 30 }
  # A decimal's length has room for a sign and a point, which X12 does not count.
  - type: SUM
    parent: ST
    fields:
      - { name: academic_credit_type_code, length: 1, codes: [A, C, G, N, Q, S, U, V, X] }
      - { name: academic_grade_or_course_level_code, length: 2, codes: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, A, AR, B, D, DL, E, F, G, H, I, L, M, P, R, T, U, V] }
      - { name: cumulative_summary_indicator, length: 1, codes: [Y, N] }
      - { name: credit_hours_included_in_gpa, length: 17 }
      - { name: credit_hours_attempted, length: 17 }
      - { name: credit_hours_earned, length: 17 }
      - { name: range_minimum, length: 22 }
      - { name: range_maximum, length: 22 }
      - { name: academic_grade_point_average, length: 8, personal: true }
      - { name: excessive_gpa_indicator, length: 1, codes: [Y, N] }
      - { name: class_rank, length: 4, type: integer, personal: true }
      - { name: students_in_class, length: 17 }
      - { name: class_ranking_date_format, length: 3, codes: [CM, CY, D8, DB] }
      - { name: class_ranking_date, length: 35 }
      - { name: days_attended, length: 3, type: integer }
      - { name: days_absent, length: 17 }
      - { name: quality_points, length: 17 }
      - { name: academic_summary_source, length: 1 }
  - type: IN2
    parent: ST
    fields:
      - { name: name_component_qualifier, length: 2, required: true, codes: [01, 02, 03, 04, 05, 06, 07, 08, 09, 12, 14, 15, 16, 17, 18, 22] }
      - { name: name, length: 60, required: true, personal: true }
  - type: SE
    parent: ST
    fields:
      - { name: number_of_included_segments, length: 10, type: integer }
      - { name: transaction_set_control_number, length: 9 }
      - *segment_terminator
  - type: GE
    parent: GS
    fields:
      - { name: number_of_transaction_sets_included, length: 6, type: integer }
      - { name: group_control_number, length: 9 }
  - type: IEA
    parent: ISA
    fields:
      - { name: number_of_included_functional_groups, length: 5, type: integer }
      - { name: interchange_control_number, length: 9, type: digits }
      - *segment_terminator
