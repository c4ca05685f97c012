import { Readable } from 'node:stream';
import { wrapPayload } from '../envelope/wrap.js';
import type { Catalogue } from '../layout/catalogue.js';
import { samplePayload } from '../layout/sample/sample-payload.js';

export const ISIR_MAILBOX = 'FT12345';
export const COD_MAILBOX = 'TG12345';
const COD = 'TG71900';

/** A made-up file. `path` is relative to the demo's folder. */
export interface DemoFile {
  readonly path: string;
  readonly about: string;
  readonly content: string;
}

export interface DemoFiles {
  readonly morning: readonly DemoFile[];
  readonly afternoon: readonly DemoFile[];
  /** Of a student in the first ISIRs. */
  readonly ssn: string;
}

export async function demoFiles(catalogue: Catalogue): Promise<DemoFiles> {
  const sample = (id: string, seed: number): Promise<string> =>
    join(samplePayload(catalogue.get(id), { records: 20, seed }));
  const isirs = await sample('isir/2026-27', 1);
  const document = await sample('cod/common-record', 2);
  // The student's date of birth is in columns 338 to 345.
  const badDate = (await sample('isir/2026-27', 3)).replace(
    /^(7.{336}).{8}/m,
    (_, before: string) => `${before}20071399`,
  );
  const nextYear = isirs.replace(/^7/gm, '8');

  return {
    ssn: /^7.{344}(\d{9})/m.exec(isirs)![1]!,
    morning: [
      await arrival('1.dat', "the day's ISIRs", isirs, 'IDSA27OP'),
      await arrival('2.dat', 'corrected ISIRs, one with a bad date', badDate, 'IGCO27OP'),
      await arrival('3.dat', 'the first file again', isirs, 'IDSA27OP'),
      await arrival('4.dat', "next year's ISIRs, which have no layout yet", nextYear, 'IDSA28OP'),
      {
        path: 'outgoing/awards.dat',
        about: 'awards for COD, from the student system',
        content: await wrapped(document, COD, 'COMRECIN'),
      },
    ],
    afternoon: [
      {
        path: `gateway/${COD_MAILBOX}/inbox/5.dat`,
        about: "COD's response, which rejects one award",
        content: await wrapped(responseTo(document), COD_MAILBOX, 'COMRECOP'),
      },
    ],
  };
}

/** What comes on an earlier day. Each `seed` gives other students. */
export async function ordinaryDay(
  catalogue: Catalogue,
  seed: number,
  classes: readonly string[],
): Promise<DemoFile[]> {
  const files: DemoFile[] = [];
  for (const [place, messageClass] of classes.entries()) {
    const options = { records: 2 + (seed % 7), seed: 100 * seed + place };
    const isirs = await join(samplePayload(catalogue.get('isir/2026-27'), options));
    files.push(await arrival(`${seed}-${place}.dat`, 'ISIRs', isirs, messageClass));
  }
  return files;
}

async function arrival(
  name: string,
  about: string,
  isirs: string,
  messageClass: string,
): Promise<DemoFile> {
  const content = await wrapped(isirs, ISIR_MAILBOX, messageClass);
  return { path: `gateway/${ISIR_MAILBOX}/inbox/${name}`, about, content };
}

/** A standard response lists only what was rejected: here, the first student's Pell Grant. */
function responseTo(document: string): string {
  const first = (name: string): string => new RegExp(`<${name}>.*?</${name}>`).exec(document)![0];
  const school = first('RoutingID');
  return `<CommonRecord xmlns="http://www.ed.gov/FSA/COD/2024/v5.0c">
<TransmissionData>${first('DocumentID')}${first('CreatedDateTime')}
<Source><COD><RoutingID>00000001</RoutingID></COD></Source>
<Destination><School>${school}</School></Destination></TransmissionData>
<ReportingSchool>${school}<AttendedSchool>${school}
<Student>${first('Index')}
<Pell>${first('FinancialAwardYear')}<Response><ResponseCode>R</ResponseCode>
<EditProcessResult><ResponseErrorCode>024</ResponseErrorCode></EditProcessResult></Response></Pell>
</Student></AttendedSchool></ReportingSchool>
<Response><DocumentTypeCode>RS</DocumentTypeCode><DocumentStatusCode>A</DocumentStatusCode></Response>
</CommonRecord>
`;
}

function wrapped(payload: string, mailbox: string, messageClass: string): Promise<string> {
  const bytes = Readable.from([Buffer.from(payload)]);
  return join(wrapPayload(bytes, { mailbox, messageClass, batchId: '' }));
}

async function join(chunks: AsyncIterable<Uint8Array>): Promise<string> {
  const copies: Buffer[] = [];
  for await (const chunk of chunks) copies.push(Buffer.from(chunk));
  return Buffer.concat(copies).toString();
}
