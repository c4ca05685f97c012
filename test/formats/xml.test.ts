import { createServer } from 'node:http';
import { catalogue, decode } from '../support/layouts.js';
import { expectToSurviveDamage, readInPieces } from '../support/syntax.js';

const DOCUMENT = `<?xml version="1.0" encoding="UTF-8"?>
<!-- made up -->
<c:CommonRecord xmlns:c="urn:example">
  <Student SSN="900112222" LastName="SAMPLÉ &amp; &#xE9;"><![CDATA[<free & easy>]]></Student>
</c:CommonRecord>
`;

test('a well-formed document is accepted, and has no records', async () => {
  const { report } = await decode('xml', DOCUMENT);
  expect(report).toMatchObject({ ok: true, records: 0, findings: [] });
  expect((await readInPieces('xml', DOCUMENT, 1)).findings).toEqual([]);
});

test('blank lines may come before the declaration', async () => {
  expect((await decode('xml', `\r\n  \n${DOCUMENT}`)).findings).toEqual([]);
  expect((await readInPieces('xml', `\r\n  \n${DOCUMENT}`, 1)).findings).toEqual([]);
});

test.each([
  ['\n\r\n<?xml version="1.0"?>\n<a></n900112222>', 4, 'unexpected close tag'],
  ['<a>\n<n900112222></a>', 2, 'unexpected close tag'],
  ['<a>\n\n<n900112222>', 3, 'unclosed tag'],
  ['<a n900112222="1" n900112222="2"/>', 1, 'duplicate attribute'],
  ['<a/></n900112222>', 1, 'unmatched closing tag'],
  ['<a/><a/>', 1, 'documents may contain only one root'],
  ['<a/>900112222', 1, 'text data outside of root node'],
  ['<a>\u0001</a>', 1, 'disallowed character'],
  ['', 1, 'document must contain a root element'],
])('%j is an error that is located and quotes nothing', async (payload, line, reason) => {
  const { report, findings } = await decode('xml', payload);
  expect(report.ok).toBe(false);
  expect(findings).toEqual([
    expect.stringMatching(`^line ${line}: not well-formed XML at column \\d+: ${reason}$`),
  ]);
});

test('a declared entity is not expanded', async () => {
  const { findings } = await decode('xml', '<!DOCTYPE a [<!ENTITY e "text">]><a>&e;</a>');
  expect(findings).toEqual([expect.stringContaining('declared entities are never expanded')]);
});

test('a DTD is not fetched', async () => {
  let connections = 0;
  const server = createServer((_, response) => response.end()).on(
    'connection',
    () => connections++,
  );
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${server.address().port}/a.dtd`;
  const { report } = await decode('xml', `<!DOCTYPE a SYSTEM "${url}"><a/>`);
  await new Promise((resolve) => server.close(resolve));
  expect([report.ok, connections]).toEqual([true, 0]);
});

test.each([
  ['endless nesting', '<a>'.repeat(257), 'elements nest more than 256 deep'],
  ['an endless comment', `<a><!--${'x'.repeat(16_000_001)}`, 'without a tag ending'],
])('%s is refused before it fills memory', async (_, payload, message) => {
  const { findings } = await readInPieces('xml', payload, 65_536);
  expect(findings).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test('a document longer than that limit, on one line, is accepted', async () => {
  const payload = `<a>${`<b>${'x'.repeat(1000)}</b>`.repeat(17_000)}</a>`;
  expect((await decode('xml', payload)).findings).toEqual([]);
});

test.each(['COMRECIN', 'COMRECOP', 'CRAA26IN', 'CRDL27OP', 'CRPG26OP', 'CRRC26OP', 'CRPN26OP'])(
  'class %s is XML',
  (messageClass) => expect(catalogue.idForClass(messageClass)).toBe('xml'),
);

test('a damaged document is accepted or gives a located finding that quotes no SSN', async () => {
  await expectToSurviveDamage('xml', DOCUMENT, ['<', '>', '&', '"', '</', '<!', ']]>', '\0', '\r']);
});
