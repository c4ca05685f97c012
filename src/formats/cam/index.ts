import type { Format, RuleContext, Rules } from '../../layout/format.js';
import type { Field } from '../../layout/layout.js';
import { checkTerminator } from '../common/terminator.js';
import {
  checkBorrower,
  checkEmployer,
  checkLoan,
  checkReference,
  checkRelatedPerson,
} from './aversion-edits.js';
import { CamRecord } from './cam-record.js';
import {
  checkAddressChange,
  checkEmail,
  checkEnrollment,
  checkIdentifierChange,
} from './person-edits.js';
import { RecordSet } from './record-set.js';
import { sample } from './sample.js';

const EDITS: Record<string, (record: CamRecord) => void> = {
  '03': checkIdentifierChange,
  '04': checkEnrollment,
  '05': checkAddressChange,
  '19': checkEmail,
  '40': checkBorrower,
  '41': checkEmployer,
  '42': checkReference,
  '43': checkRelatedPerson,
  '44': checkLoan,
};

const LENGTH = 480;
/** The column at which an undefined record's `text` starts. */
const TEXT_AT = 5;

const DEFAULT_AVERSION = ['40', '41', '42', '43', '44'];

/** A value outside its field's list fails edit 014, except in these fields. */
const LIST_EDITS: Record<string, string> = {
  record_status: '003',
  new_ssn_indicator: '155',
  address_indicator: '169',
  submittal_indicator: '473',
  daar_type: '475',
};

function rules({ layout, report }: RuleContext): Rules {
  const listedFields = new Map(
    layout.records.map(({ type, fields }) => [
      type,
      fields.filter(({ name, codes }) => codes && name !== 'contact_indicator'),
    ]),
  );
  let set: RecordSet | undefined;
  const closeSet = (): void => {
    set?.close();
    set = undefined;
  };

  return {
    record(data) {
      const record = new CamRecord(data, report);
      if (holdsSeveral(record)) {
        return record.error(
          undefined,
          'holds several records: CAM records need line ends between them',
        );
      }
      if (record.type === '02') closeSet();
      const edits = EDITS[record.type];
      if (!edits) return;
      const listed = listedFields.get(record.type) ?? [];
      checkFrame(record);
      // A return echoes the faulty values that it reports, and must be delivered all the same.
      if (isEcho(record, listed)) return;
      checkLists(record, listed);
      edits(record);

      // A return need not hold a whole set.
      if (!DEFAULT_AVERSION.includes(record.type) || !record.is('record_status', 'S')) return;
      if (set?.ssn !== record.text('ssn')) closeSet();
      set ??= new RecordSet(record.text('ssn'));
      set.add(record);
    },
    end: closeSet,
  };
}

/**
 * A return is longer than a submittal by an unstated amount, so a file without line ends cannot be
 * cut. It reads as one record, with a terminator in column 480 and another in column 960.
 */
function holdsSeveral(record: CamRecord): boolean {
  const text = record.text('text');
  if (text) return text[LENGTH - TEXT_AT] === '*' && text[2 * LENGTH - TEXT_AT] === '*';
  return record.text('error_segment')[LENGTH - 1] === '*';
}

function checkFrame(record: CamRecord): void {
  checkTerminator(record, 'record_terminator', '*', '014');
  if (record.is('record_status', 'S') && record.text('error_segment').trim()) {
    record.error('error_segment', 'a submitted record must end at column 480');
  }
  const rejectedLoan = record.type === '44' && record.is('record_status', 'R');
  if (rejectedLoan && !record.has('guarantor_receipt_date')) {
    record.fail('guarantor_receipt_date', '465', 'must be filled in a rejected record');
  }
}

function isEcho(record: CamRecord, listed: readonly Field[]): boolean {
  const statuses = listed.find(({ name }) => name === 'record_status')?.codes ?? [];
  return record.is('record_status', 'R', 'I', 'U') && record.is('record_status', ...statuses);
}

function checkLists(record: CamRecord, listed: readonly Field[]): void {
  for (const { name, required, codes = [] } of listed) {
    if ((required || record.has(name)) && !codes.includes(record.text(name))) {
      record.fail(name, LIST_EDITS[name] ?? '014', 'is not one of its codes');
    }
  }
}

export const format: Format = { rules, sample };
