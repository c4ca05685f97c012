import { classFromFileName } from '../../src/envelope/file-name.js';
import { scanFile } from '../../src/envelope/scan.js';
import { ADDRESS, HEADER, TRAILER, batch, inChunks, sha256, split } from './files.js';

const faults = async (file, options?) => (await split(file, options)).map(({ fault }) => fault);
const broken = (pattern) => ({ kind: 'broken', message: expect.stringMatching(pattern) });
const unfinished = (pattern) => ({ kind: 'unfinished', message: expect.stringMatching(pattern) });

describe('the shapes of an envelope', () => {
  test.each([
    ['FTAB123       ,CLS=IDSA25OP,XXX,BAT=,'.padEnd(7699), 'FTAB123', 'IDSA25OP', ''],
    ['FTAB123       ,CLS=IDSA25OP,XXX,BAT=,      100', 'FTAB123', 'IDSA25OP', ''],
    [
      'TG71900       ,CLS=RAASPSIN,XXX,BAT=D2026010203040500000000001  ,  00010001',
      'TG71900',
      'RAASPSIN',
      'D2026010203040500000000001',
    ],
    ['TG53163       ,CLS=TRNINFIN,XXX,BAT=0042,OPEID=00000000', 'TG53163', 'TRNINFIN', '0042'],
    ['TG05675    ,CLS=COMRECIN,XXX,BAT=000,NCT=000001', 'TG05675', 'COMRECIN', '000'],
    ['TG71900       ,CLS=NSLCDROP,XXX,BAT=W52', 'TG71900', 'NSLCDROP', 'W52'],
    ['TG71900       ,CLS=NSLCDROP,XXX,BAT=W52       12', 'TG71900', 'NSLCDROP', 'W52'],
    ['tg71900       ,CLS=nslcdrop,XXX,BAT=', 'TG71900', 'NSLCDROP', ''],
  ])('shape %# is read by delimiter', async (fields, mailbox, messageClass, batchId) => {
    expect(await split(`O*N05${fields}\n one\ntwo\nO*N95${fields}\n`)).toMatchObject([
      {
        address: { mailbox, messageClass, batchId },
        payload: ' one\ntwo\n',
        sha256: sha256(' one\ntwo\n'),
        line: 1,
        fault: undefined,
      },
    ]);
  });

  test.each([
    ['different tails', `${HEADER}NCT=1\na\n${TRAILER}     1\n`, 'a\n'],
    ['CRLF', `${HEADER}\r\na\r\n${TRAILER}\r\n`, 'a\r\n'],
    ['lone CR', `${HEADER}\ra\r${TRAILER}\r`, 'a\r'],
    ['no last line end', `${HEADER}\na\n${TRAILER}`, 'a\n'],
    ['a byte-order mark, blank rows, Ctrl-Z', `\xef\xbb\xbf\n  \n${batch('a\n')}\n\x1a`, 'a\n'],
    ['Ctrl-Z on the trailer', `${HEADER}\na\n${TRAILER.slice(0, -1)}\x1a`, 'a\n'],
    ['network records', `O*N01TG1 X\n${batch('a\n')}O*N99TG1\n`, 'a\n'],
    ['network records on the same line', `O*N01TG1 ${HEADER}\na\n${TRAILER} O*N99TG1`, 'a\n'],
    ['an empty payload', batch(''), ''],
    ['XML that runs into the trailer', batch('<a/>'), '<a/>'],
    ['XML on the line of the header', `${HEADER}   <a>\n</a>\n${TRAILER}`, '<a>\n</a>\n'],
    ['a short record behind the header', `${HEADER.padEnd(92)}a\n${TRAILER}`, 'a\n'],
    ['X12 that holds a marker', batch('REF*PO*N0512*O*N95~\n'), 'REF*PO*N0512*O*N95~\n'],
  ])('%s', async (_, file, payload) => {
    expect(await split(file)).toMatchObject([{ address: ADDRESS, payload, fault: undefined }]);
  });

  test('joined batches keep their own class, payload and line', async () => {
    const second = batch('c\n').replaceAll('NSLCDROP', 'IDSA26OP');
    expect(await split(batch('a\nb\n').trimEnd() + second + '\n' + batch('d\n'))).toMatchObject([
      { address: ADDRESS, payload: 'a\nb\n', line: 1, fault: undefined },
      { address: { messageClass: 'IDSA26OP' }, payload: 'c\n', line: 4, fault: undefined },
      { address: ADDRESS, payload: 'd\n', line: 8, fault: undefined },
    ]);
  });

  test('lines are counted through a long table', async () => {
    const table = 'record\n'.repeat(3000);
    const [, second] = await split(batch(`${table}\nx\n${table}`) + batch(''), {}, 1000);
    expect(second.line).toBe(6005);
  });

  test('a file with no envelope is one payload, with its opening blanks', async () => {
    expect(await split('\xef\xbb\xbf   \n a\nb')).toMatchObject([
      { address: undefined, payload: '   \n a\nb', line: 1, fault: undefined },
    ]);
  });

  test('an XML line of 300 MB passes without being held', async () => {
    const chunk = Buffer.alloc(1e6, '<Loan>O*N0</Loan>'.padEnd(1000));
    const before = process.memoryUsage().arrayBuffers;
    let most = 0;
    async function* file() {
      yield Buffer.from(`${HEADER}\n`);
      for (let count = 0; count < 300; count++) {
        most = Math.max(most, process.memoryUsage().arrayBuffers - before);
        yield chunk;
      }
      yield Buffer.from(TRAILER);
    }
    const [extent] = (await scanFile(file())).extents;
    expect([extent.end - extent.start, extent.fault]).toEqual([300e6, undefined]);
    expect(most).toBeLessThan(50e6);
  });
});

describe('a file with no line ends', () => {
  const records = 'A1'.padEnd(200) + 'B2'.padEnd(200);
  const file = (width, payload, trailerWidth = width) =>
    HEADER.padEnd(width) + payload + TRAILER.padEnd(trailerWidth);

  test.each([0, 80, 92, 200])('is read with a header %i wide', async (width) => {
    const good = { address: ADDRESS, payload: records, fault: undefined };
    expect(await split(file(width, records).repeat(2))).toMatchObject([good, good]);
  });

  test.each([92, 200])('keeps an opening blank record after a header %i wide', async (width) => {
    const payload = ' '.repeat(200) + records;
    expect(await split(file(width, payload), { recordLength: () => 200 })).toMatchObject([
      { payload, fault: undefined },
    ]);
  });

  test('is never shifted by the blanks that open its first record', async () => {
    let read = 0;
    for (const length of [30, 46, 64, 83, 95, 200]) {
      for (const width of [80, 92, Math.max(length, 71)]) {
        for (let blanks = 0; blanks < 16; blanks++) {
          const payload = `${' '.repeat(blanks)}1`.padEnd(length, 'x').repeat(3);
          const [extent] = await split(file(width, payload), { recordLength: () => length });
          if (extent.fault) expect(extent.fault).toEqual(broken(/unclear where the payload/));
          else expect([++read, extent.payload]).toEqual([read, payload]);
        }
      }
    }
    expect(read).toBeGreaterThan(180);
  });

  test('is read where the padding of its trailer was trimmed', async () => {
    expect(await faults(file(92, records, 0))).toEqual([undefined]);
  });

  test('is refused where the blanks could be the header or the payload', async () => {
    expect(await faults(file(92, `  ${records}`))).toEqual([broken(/unclear where the payload/)]);
  });

  test('does not take the start of a record for a batch id', async () => {
    const extents = await split(`${HEADER.slice(0, -1)}123456789  ${records}${TRAILER}`);
    expect(extents).toMatchObject([{ address: undefined, fault: broken(/no comma, padding/) }]);
  });
});

describe('bad files', () => {
  test('a file cut anywhere before the end of its batch id is unfinished', async () => {
    const file = batch('one\n');
    for (let length = 0; length < file.length - 2; length++) {
      expect([length, await faults(file.slice(0, length))]).toEqual([length, [unfinished(/./)]]);
    }
  });

  test.each([
    ['', unfinished(/^the file is empty$/)],
    [' \r\n\x1a', unfinished(/only blanks/)],
    ['O*N01TG1\nO*N99TG1\n', unfinished(/holds no batch/)],
    [`\n${HEADER}\na\n`, unfinished(/ends before the O\*N95 trailer .* line 2$/)],
    [`${HEADER}\na\n${TRAILER.replace('W52', 'W53')}\n`, broken(/^line 3: .*another batch id$/)],
    [`${HEADER}\n${TRAILER.replace('NSL', 'XXX')}\n`, broken(/^line 2: .*class "XXXCDROP"/)],
    [`${HEADER}\n${TRAILER.replace('719', '000')}\n`, broken(/^line 2: .*mailbox "TG00000"/)],
    [`${HEADER}\nO*N95\n`, broken(/^line 2: the O\*N95 trailer cannot be read/)],
    [`a\n${TRAILER}\n`, broken(/^line 2: an O\*N95 trailer has no O\*N05 header/)],
    [`O*N05 nonsense\na\n${TRAILER}\n`, broken(/^line 1: the O\*N05 header cannot be read/)],
    [batch('a\n').replaceAll('NSLCDROP', '../../xy'), broken(/class is not eight letters/)],
    [batch('a\n').replaceAll('W52', '\x1b[2J'), broken(/batch id is not plain text/)],
    [batch('a\n').replaceAll('W52', 'x'.repeat(60)), broken(/at most 50 characters/)],
    [`PK\x03\x04${batch('a\n')}`, broken(/looks like a zip archive/)],
    ['%PDF-1.7\n', broken(/looks like a PDF/)],
    ['\0'.repeat(500), broken(/looks like binary data/)],
    [String.fromCharCode(...Array(256).keys()), broken(/looks like binary data/)],
  ])('bad file %# gets one extent with its cause and place', async (file, fault) => {
    expect(await faults(file)).toEqual([fault]);
  });

  test.each([
    ['stray data', 'stray\n', broken(/^line 4: data stands outside any batch/)],
    ['a lone trailer', `${TRAILER}\n`, broken(/^line 4: .*has no O\*N05 header/)],
    ['a batch with no trailer', `${HEADER}\nb\n`, broken(/^line 6: .*starts on line 4/)],
    ['a batch cut in a record', `${HEADER}\nb`, broken(/^line 5: .*starts on line 4/)],
  ])('good batches stay good around %s', async (_, between, fault) => {
    expect(await faults(batch('a\n') + between + batch('c\n'))).toEqual([
      undefined,
      fault,
      undefined,
    ]);
  });

  test('data before the first header is not passed off as a payload', async () => {
    expect(await faults(`title\n${batch('a\n')}`)).toEqual([broken(/^line 2: /), undefined]);
  });

  test('records on the line of a trailer do not vanish', async () => {
    const file = `${HEADER}\na\n${TRAILER}${'record'.repeat(50)}\n`;
    expect(await faults(file)).toEqual([undefined, broken(/^line 3: data stands outside/)]);
  });

  test('the batches past the limit become one refusal', async () => {
    const { extents } = await scanFile(inChunks(batch('').repeat(25_500)));
    expect(extents.length).toBe(25_001);
    expect(extents.at(-2).fault).toBeUndefined();
    expect(extents.at(-1).fault).toEqual(broken(/^line 50001: .*limit of 25000 batches/));
  });

  test("an error of the source is not taken for the file's fault", async () => {
    async function* failing() {
      yield Buffer.from(HEADER);
      throw new Error('connection reset');
    }
    await expect(scanFile(failing())).rejects.toThrow('connection reset');
  });
});

test.each([
  ['idsa26op.dat', 'IDSA26OP'],
  ['/in/IDSA26OP.001', 'IDSA26OP'],
  ['crdl26op.xml.gz', 'CRDL26OP'],
  ['idsa26op-copy.dat', undefined],
  ['isirs.dat', undefined],
])('the file name %s gives the class %s', (name, messageClass) => {
  expect(classFromFileName(name)).toBe(messageClass);
});
