title: X12 190, student enrollment verification
source: A Guide to the Implementation of Transaction Set 190, Student Enrollment Verification to the National Student Loan Clearinghouse, version 2.0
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
      - { name: functional_identifier_code, length: 2, value: SV }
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
      - { name: transaction_set_identifier_code, length: 3, value: 190 }
      - { name: transaction_set_control_number, length: 9 }
      - { name: implementation_convention_reference, length: 35 }
      - *element_separator
      - *segment_terminator
  - type: BGN
    parent: ST
    fields:
      - { name: transaction_set_purpose_code, length: 2, value: 11 }
      - { name: reference_identification, length: 30 }
      - { name: date, length: 8, type: date, required: true }
      - { name: time, length: 8 }
      - { name: time_code, length: 2, codes: [AD, AS, CD, CS, ED, ES, HD, HS, LT, MD, MS, PD, PS, GM] }
      - { name: previous_reference_identification, length: 30 }
      - { name: transaction_type_code, length: 2 }
      - { name: action_code, length: 2 }
      - { name: security_level_code, length: 2 }
  - type: ENR
    parent: [ST, SES]
    fields:
      - { name: status_reason_code, length: 3, required: true, codes: [EB1, EB3, EB4, EB5, EB6, EB7, EB8, EB9] }
      - { name: level_code, length: 2, codes: [20, 21, 22, 23, 24, 25, 26, 27, 28, 29, UN] }
      - { name: anticipated_graduation_date_format, length: 3, codes: [D8] }
      - { name: anticipated_graduation_date, length: 8, type: date }
      - { name: major_course_of_study, length: 2 }
      - { name: range_minimum, length: 22 }
      - { name: range_maximum, length: 22 }
      - { name: academic_grade_point_average, length: 8, personal: true }
      - { name: degree_intent, length: 1 }
      - { name: satisfactory_progress, length: 1 }
      - { name: compulsory_term, length: 1, required: true, codes: [Y, N] }
      - { name: certification_date_format, length: 3, required: true, codes: [D8] }
      - { name: certification_date, length: 8, type: date, required: true }
      - { name: foreign_school_attended, length: 1 }
      - { name: foreign_school_period_format, length: 3 }
      - { name: foreign_school_period, length: 35 }
      - { name: enrollment_period_format, length: 3 }
      - { name: enrollment_period, length: 35 }
      - { name: good_standing, length: 1 }
      - { name: good_student_discount, length: 1 }
  - type: ERP
    parent: ST
    fields:
      - { name: transaction_type_code, length: 2, value: R2 }
      - { name: status_reason_code, length: 3 }
      - { name: action_code, length: 2 }
  - type: DTP
    parent: ST
    fields:
      - { name: date_time_qualifier, length: 3, required: true, codes: [382, 007] }
      - { name: date_time_period_format_qualifier, length: 3, required: true, codes: [RD8, D8] }
      - { name: date_time_period, length: 35, required: true }
  - type: NTE
    parent: [ST, SES, DEG]
    fields:
      - { name: note_reference_code, length: 3 }
      - { name: description, length: 80, required: true, personal: true }
  - type: N1
    parent: ST
    fields:
      - { name: entity_identifier_code, length: 3, required: true, codes: [40, 41] }
      - { name: name, length: 60 }
      - { name: identification_code_qualifier, length: 2, codes: [73] }
      - { name: identification_code, length: 80 }
      - { name: entity_relationship_code, length: 2 }
      - { name: related_entity_identifier_code, length: 3 }
  - type: ENT
    parent: ST
    fields:
      - { name: assigned_number, length: 6, type: integer, required: true }
      - { name: entity_identifier_code, length: 3, required: true, codes: [S2, M8] }
      - { name: identification_code_qualifier, length: 2, required: true, codes: [34, 73] }
      - { name: identification_code, length: 80, required: true, personal: true }
      - { name: receiving_entity_identifier_code, length: 3 }
      - { name: receiving_identification_code_qualifier, length: 2 }
      - { name: receiving_identification_code, length: 80, personal: true }
      - { name: reference_identification_qualifier, length: 3, codes: [57, U2] }
      - { name: reference_identification, length: 30, personal: true }
  - type: IN2
    parent: ENT
    fields:
      - { name: name_component_qualifier, length: 2, required: true, codes: [02, 05, 07, 09, 15, 16] }
      - { name: name, length: 60, required: true, personal: true }
      - { name: additional_name, length: 60, personal: true }
  - type: DMG
    parent: ENT
    fields:
      - { name: date_time_period_format_qualifier, length: 3, codes: [D8] }
      - { name: date_of_birth, length: 8, type: date, personal: true }
      - { name: gender_code, length: 1, personal: true }
      - { name: marital_status_code, length: 1, personal: true }
      - { name: race_or_ethnicity_code, length: 1, personal: true }
      - { name: citizenship_status_code, length: 2, personal: true }
      - { name: country_code, length: 3, personal: true }
      - { name: basis_of_verification_code, length: 2 }
      - { name: age, length: 17, personal: true }
  - type: N3
    parent: [N1, ENT]
    fields:
      - { name: address_information_1, length: 55, required: true, personal: true }
      - { name: address_information_2, length: 55, personal: true }
  - type: N4
    parent: [N1, ENT]
    fields:
      - { name: city_name, length: 30, required: true, personal: true }
      - { name: state_or_province_code, length: 2, codes: states, personal: true }
      - { name: postal_code, length: 15, personal: true }
      - { name: country_code, length: 3, personal: true }
      - { name: location_qualifier, length: 2 }
      - { name: location_identifier, length: 30, personal: true }
      - { name: country_subdivision_code, length: 3, personal: true }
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
  # The guide gives these a place in the set but does not define them, so their text passes through.
  - type: SST
    parent: ST
    fields: &undefined
      - { name: elements, length: 4000, type: verbatim, personal: true }
  - { type: SUM, parent: [ST, SES], fields: *undefined }
  - { type: AMT, parent: ST, fields: *undefined }
  - { type: LQ, parent: AMT, fields: *undefined }
  - { type: N2, parent: N1, fields: *undefined }
  - { type: PER, parent: N1, fields: *undefined }
  - { type: SES, parent: ST, fields: *undefined }
  - { type: FOS, parent: [SES, DEG], fields: *undefined }
  - { type: DEG, parent: SES, fields: *undefined }
