export const LAYOUT = 'cod/common-record';
export const ID = '2025-08-01T09:30:00.0099999999';

export const tag = (name: string, ...content: (string | number)[]) =>
  `<${name}>${content.join('')}</${name.split(' ')[0]}>`;

/** Its content starts on line 2. */
export function document(content: string, { id = ID, created = ID.slice(0, 22), full = '' } = {}) {
  const transmission = tag(
    'TransmissionData',
    tag('DocumentID', id),
    tag('CreatedDateTime', created),
    tag('Source', tag('School', tag('RoutingID', '99999999'))),
    tag('Destination', tag('COD', tag('RoutingID', '00000001'))),
    full && tag('FullResponseCode', full),
  );
  return `<CommonRecord xmlns="http://www.ed.gov/FSA/COD/2026/v5.0d">${transmission}\n${content}</CommonRecord>\n`;
}

export const school = (students: string, summaries = '') =>
  tag(
    'ReportingSchool',
    tag('RoutingID', '99999999'),
    summaries,
    tag('AttendedSchool', tag('RoutingID', '88888888'), students),
  );

export const student = (...content: string[]) =>
  tag(
    'Student',
    tag(
      'Index',
      tag('SSN', '900120034'),
      tag('BirthDate', '2005-03-04'),
      tag('LastName', 'SAMPLE'),
    ),
    ...content,
  );

export const pell = (amount: string, ...content: string[]) =>
  tag('Pell', tag('FinancialAwardYear', 2026), tag('FinancialAwardAmount', amount), ...content);

export const disbursement = (amount: string, ...content: string[]) =>
  tag('Disbursement Number="1"', tag('DisbursementAmount', amount), ...content);

export const edit = (code: string) =>
  tag(
    'EditProcessResult',
    tag('ResponseErrorCode', code),
    tag('ResponseMessage', 'SAMPLE has no match'),
    tag('ResponseErrorField', 'SSN'),
    tag('ResponseErrorValue', '900120034'),
  );

export const answered = (code: string, ...edits: string[]) =>
  tag('Response', tag('ResponseCode', code), ...edits.map(edit));

/** The document's own Response. */
export const verdict = (status: string, type = 'RS', ...edits: string[]) =>
  tag(
    'Response',
    tag('DocumentTypeCode', type),
    tag('DocumentStatusCode', status),
    ...edits.map(edit),
  );
