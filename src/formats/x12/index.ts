import type { Format, SampleContext } from '../../layout/format.js';
import type { DataRecord, LayoutDescription } from '../../layout/layout.js';
import { UsageError } from '../../system/errors.js';
import { enrollmentVerification } from './enrollment-verification.js';
import type { Guide } from './guide.js';
import { readSegments } from './read.js';
import { transcriptAcknowledgment } from './transcript-acknowledgment.js';
import { writeSegments } from './write.js';

const GUIDES = [enrollmentVerification, transcriptAcknowledgment];

/** The guide of the transaction set that the layout gives as ST01. */
function guideOf(layout: LayoutDescription): Guide {
  const id = layout.records.find(({ type }) => type === 'ST')?.fields[0]?.value?.[0];
  const guide = GUIDES.find((known) => known.id === id);
  if (!guide) throw new UsageError(`${layout.id}: the x12 format knows only sets 190 and 131`);
  return guide;
}

function recognises(head: string, layout: LayoutDescription): boolean {
  const setHeader = new RegExp(`(^|[^A-Z\\d])ST([^A-Z\\d\\s])${guideOf(layout).id}\\2`);
  return /^\s*(ISA|ST)[^A-Z\d\s]/.test(head) && setHeader.test(head);
}

/** Within what GE01 can count. */
const SETS_IN_A_GROUP = 100_000;

/** One interchange. The writer works out its control numbers and trailers. */
function* sample({ layout, count, random }: SampleContext): Iterable<DataRecord> {
  const guide = guideOf(layout);
  yield {
    _record: 'ISA',
    authorization_information_qualifier: '00',
    security_information_qualifier: '00',
    interchange_sender_id_qualifier: 'ZZ',
    interchange_sender_id: 'SAMPLESENDER',
    interchange_receiver_id_qualifier: 'ZZ',
    interchange_receiver_id: 'SAMPLERECEIVER',
    interchange_date: '2026-03-02',
    interchange_time: '0405',
    repetition_separator: guide.release < '004020' ? 'U' : '^',
    interchange_control_version_number: guide.release.slice(0, 5),
    acknowledgment_requested: '0',
    usage_indicator: 'T',
    component_element_separator: ':',
  };
  for (let set = 0; set < count; set++) {
    if (set % SETS_IN_A_GROUP === 0) {
      yield {
        _record: 'GS',
        application_sender_code: 'SAMPLESENDER',
        application_receiver_code: 'SAMPLERECEIVER',
        date: '2026-03-02',
        time: '0405',
        responsible_agency_code: 'X',
        version_release_industry_identifier_code: guide.release,
      };
    }
    yield { _record: 'ST' };
    yield* guide.sample(random);
  }
}

export const format: Format = {
  syntax: {
    read: (text, context) => readSegments(text, context, guideOf(context.layout)),
    write: (rows, context) => writeSegments(rows, context, guideOf(context.layout)),
  },
  recognises,
  sample,
};
