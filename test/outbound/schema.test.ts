import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import { validate } from '../../src/index.js';
import { describeFinding } from '../../src/layout/findings.js';
import { codBatch, envelope } from '../support/batches.js';
import { saigd } from '../support/saigd.js';
import { TestSite, only } from '../support/site.js';

const simple = (name, base, facets) =>
  `<x:element name="${name}" minOccurs="0"><x:simpleType><x:restriction base="x:${base}">${facets}</x:restriction></x:simpleType></x:element>`;
const schemaOf = (content) =>
  `<x:schema xmlns:x="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:aid:2026" elementFormDefault="qualified">${content}</x:schema>`;
const SCHEMA = schemaOf(`
<x:element name="Awards"><x:complexType><x:sequence>
  <x:element name="Student" maxOccurs="unbounded"><x:complexType><x:sequence>
    <x:element name="Born" type="x:date"/>
    ${simple('SSN', 'string', '<x:pattern value="[0-9]{9}"/>')}
    ${simple('Name', 'string', '<x:maxLength value="5"/>')}
    ${simple('Code', 'string', '<x:enumeration value="A"/><x:enumeration value="R"/>')}
    ${simple('Amount', 'decimal', '<x:maxInclusive value="7395"/><x:fractionDigits value="2"/>')}
  </x:sequence><x:attribute name="Number" type="x:int"/></x:complexType></x:element>
</x:sequence></x:complexType></x:element>`);

const BORN = '<Born>2004-02-29</Born>';
const awards = (content) => `<Awards xmlns="urn:aid:2026">\n${content}\n</Awards>\n`;
const student = (content) => awards(`<Student>${BORN}\n${content}</Student>`);
const GOOD = student('<SSN>900000001</SSN>');
const BAD = student('<SSN>90000-0001</SSN>');

function withSchema(folder = {}, text = SCHEMA) {
  const site = new TestSite({ routes: [], send: [{ dir: 'send', schema: 'aid.xsd', ...folder }] });
  site.put('aid.xsd', text);
  return site;
}

async function findings(document, site = withSchema()) {
  const { batches } = await validate(Buffer.from(document), {
    layout: 'xml',
    schema: site.path('aid.xsd'),
  });
  return batches.flatMap((batch) => batch.findings.map(describeFinding));
}

describe('a finding gives the line, the element and the rule, and no value', () => {
  test.each([
    [BAD, 'line 3, SSN: must match the pattern [0-9]{9}'],
    [student('<Name>TESTNAME</Name>'), 'line 3, Name: must have at most 5 character(s)'],
    [student('<Code>Q</Code>'), 'line 3, Code: must be one of A, R'],
    [
      student("<Code>x' is not an element of the set {'TESTNAME'}.\n</Code>"),
      'line 3, Code: must be one of A, R',
    ],
    [student('<Amount>7396</Amount>'), 'line 3, Amount: must be at most 7395'],
    [student('<Amount>1.005</Amount>'), 'line 3, Amount: must have at most 2 decimal place(s)'],
    [
      student('<Amount>1,000</Amount>'),
      'line 3, Amount: is not of the type that the schema gives it',
    ],
    [student('TESTNAME'), 'line 2, Student: must hold no text of its own'],
    [
      student('<Code>A</Code><Name>x</Name>'),
      'line 3, Name: is not allowed here; the schema expects Amount',
    ],
    [awards('<Student><Born>2003-02-29</Born></Student>'), 'line 2, Born: is not a valid date'],
    [awards('<Student><Born/></Student>'), 'line 2, Born: is empty, and must be a valid date'],
    [
      awards(`<Student x900000001="">${BORN}</Student>`),
      'line 2, Student: its attribute (name not shown) is not allowed here',
    ],
    [
      awards('<Student><x900000001/></Student>'),
      'line 2, (name not shown): is not allowed here; the schema expects Born',
    ],
    [
      `<?xml version="1.0" encoding="utf-16"?>${GOOD}`,
      expect.stringMatching(/^line 1: its characters are not in the encoding/),
    ],
    [awards('<Student/>'), 'line 2, Student: ends too soon; the schema expects Born'],
    [
      awards(`<Student Number="TESTNAME">${BORN}</Student>`),
      'line 2, Student: its attribute Number is not a valid int',
    ],
    [
      GOOD.replace('2026', '2027'),
      'line 1, Awards: is not a root element of the schema, which is for the namespace urn:aid:2026',
    ],
    [`\uFEFF\r\n<?xml version="1.0"?>\n${BAD}\x1a`, 'line 5, SSN: must match the pattern [0-9]{9}'],
    [
      BAD.replace(/<(\/?)/g, '<$1a:').replace('xmlns', 'xmlns:a'),
      'line 3, SSN: must match the pattern [0-9]{9}',
    ],
    [
      Buffer.from(student('<Name>Ren\xe9e</Name>'), 'latin1'),
      expect.stringMatching(/^line 3: its characters are not in the encoding/),
    ],
    [
      GOOD.replace('</SSN>', '</TESTNAME>'),
      expect.stringMatching(/^line 3: not well-formed XML at column \d+: unexpected close tag$/),
    ],
  ])('%#', async (document, finding) => expect(await findings(document)).toEqual([finding]));

  test('for the first thousand faults, and the rest are counted', async () => {
    const schema = withSchema().path('aid.xsd');
    const { batches } = await validate(Buffer.from(awards('<Student/>\n'.repeat(1500))), {
      schema,
    });
    const [{ errors, findings }] = batches;
    expect([errors, findings.length, findings[999].line]).toEqual([1500, 1000, 1001]);
  });

  test('also past line 65,535', async () => {
    const document = awards(
      `${'\n'.repeat(70_000)}<Student/>\n\n<Student/>\n<Student>${BORN}</Student>`,
    );
    expect(await findings(document)).toEqual([
      expect.stringMatching(/^line 70002, Student/),
      expect.stringMatching(/^line 70004, Student/),
    ]);
  });
});

test('a good document passes in each encoding that it declares', async () => {
  const declared = (name) =>
    `<?xml version="1.0" encoding="${name}"?>\r\n${student('<Name>Ren\xe9e</Name>')}`;
  for (const document of [
    Buffer.from(declared('UTF-8')),
    Buffer.from(declared('ISO-8859-1'), 'latin1'),
    Buffer.from(declared('windows-1252'), 'latin1'),
    Buffer.from(`\uFEFF${declared('UTF-16')}`, 'utf16le'),
  ])
    expect(await findings(document)).toEqual([]);
});

test('a document past the size limit is refused, and not passed unchecked', async () => {
  const large = awards(`<Student>${BORN}</Student>${' '.repeat(1 << 20)}`.repeat(64));
  expect(await findings(large)).toEqual([expect.stringContaining('larger than 64 MB')]);
});

test('nothing that a document or a schema names is fetched', async () => {
  const requests = [];
  const server = createServer((request, response) => (requests.push(request.url), response.end()));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const site = withSchema();
  site.put('other.xsd', schemaOf('<x:element name="Other"/>'));
  site.put('ssn.txt', '900000001');
  const places = (name) => [
    `http://127.0.0.1:${server.address().port}/${name}`,
    pathToFileURL(site.path(name)).href,
  ];
  try {
    for (const place of places('other.xsd')) {
      const hint = `xmlns:i="http://www.w3.org/2001/XMLSchema-instance" i:schemaLocation="urn:aid:2026 ${place}"`;
      expect(await findings(`<Other xmlns="urn:aid:2026" ${hint}/>`, site)).toEqual([
        expect.stringContaining('is not a root element'),
      ]);
      const including = withSchema({}, schemaOf(`<x:include schemaLocation="${place}"/>`));
      await expect(findings(GOOD, including)).rejects.toThrow('imports or includes another file');
    }
    for (const place of places('ssn.txt')) {
      const entity = `<!DOCTYPE Awards SYSTEM "${place}" [<!ENTITY e SYSTEM "${place}">]>`;
      expect(await findings(entity + student('<SSN>&e;</SSN>'), site)).toContainEqual(
        expect.stringContaining('DOCTYPE'),
      );
    }
    expect(requests).toEqual([]);
  } finally {
    server.close();
  }
});

describe('a send folder with a schema', () => {
  const wrapped = (document) => envelope(document, { to: 'TG71900', messageClass: 'COMRECIN' });

  test('sends what fits it, and sets aside what does not, whatever the layout', async () => {
    const site = withSchema({ to: 'TG71900', class: 'COMRECIN', layout: 'none' });
    for (const [name, content] of Object.entries({ a: GOOD, b: BAD, c: 'no XML' }))
      site.put(`send/${name}`, content);
    const log = await site.once();
    expect(await site.states('out')).toEqual(['sent', 'rejected', 'rejected']);
    expect(site.read('outbox/COMRECIN-1.dat')).toBe(wrapped(GOOD));
    expect(site.read('send/rejected/2-b.findings.txt')).toBe(
      'error: line 3, SSN: must match the pattern [0-9]{9}\n',
    );
    expect(JSON.stringify([log, await site.batches()])).not.toContain('90000-0001');
  });

  test('checks only the XML among wrapped batches', async () => {
    const site = withSchema();
    site.put('send/a', codBatch(7) + wrapped(GOOD));
    site.put('send/b', wrapped(BAD));
    await site.once();
    expect(await site.states('out')).toEqual(['sent', 'sent', 'rejected']);
  });

  test.each([
    [{ schema: 'none.xsd' }, SCHEMA, 'it does not exist'],
    [{}, SCHEMA.slice(0, 200), 'it is not well-formed XML'],
    [{}, GOOD, 'it is XML, but not an XML Schema'],
    [{}, schemaOf('<x:element name="A" type="x:none"/>'), 'line 1: '],
  ])(
    'leaves a file where it is while the schema cannot be used, %#',
    async (folder, text, cause) => {
      const site = withSchema(folder, text);
      site.put('send/a', wrapped(GOOD));
      expect(only(await site.once(), 'file.failed')[0].message).toContain(
        `cannot be used: ${cause}`,
      );
      expect([site.list('send'), await site.batches()]).toEqual([['a'], []]);

      site.put(folder.schema ?? 'aid.xsd', SCHEMA);
      await site.once();
      expect(await site.states('out')).toEqual(['sent']);
    },
  );
});

test('check, validate and send tell a bad schema from a bad document', async () => {
  const site = withSchema({}, 'no schema');
  site.put('good.xsd', SCHEMA);
  site.put('bad.xml', BAD);
  const address = ['--mailbox', 'TG50012', '--to', 'TG71900', '--class', 'COMRECIN'];
  expect([
    await site.saigd('check'),
    await saigd(['validate', 'bad.xml', '--schema', 'good.xsd'], { cwd: site.dir }),
    await site.saigd('send', 'bad.xml', ...address),
    await site.saigd('send', 'bad.xml', ...address, '--schema', 'good.xsd'),
  ]).toMatchObject([
    { code: 2, stderr: expect.stringMatching(/saigd\.yaml.*schema.*cannot be used/) },
    { code: 1, stdout: 'batch 1, line 3, SSN: must match the pattern [0-9]{9}\n' },
    { code: 2, stderr: expect.stringContaining('cannot be used') },
    { code: 1, stderr: 'error: line 3, SSN: must match the pattern [0-9]{9}\n' },
  ]);
});
