import path from 'node:path';
import { validate } from '../../src/index.js';
import { describeFinding } from '../../src/layout/findings.js';
import { sample } from '../support/layouts.js';

async function findings(document: string, version: string) {
  const folder = process.env.SAIGD_ISIR_TABLES;
  if (!folder)
    throw new Error("Set SAIGD_ISIR_TABLES to the folder that has ED's schemas under cod/");
  const schema = path.join(folder, `cod/CommonRecord${version}.xsd`);
  const { batches } = await validate(Buffer.from(document), { layout: 'xml', schema });
  return batches.flatMap((batch) => batch.findings.map(describeFinding));
}

test("ED's schema passes a good document, and its findings quote no value", async () => {
  const good = String(await sample('cod/common-record', { records: 1 }));
  const lineOf = (tag) => good.slice(0, good.indexOf(tag)).split('\n').length;
  const bad = good
    .replace('<DocumentID>', `$&${'9'.repeat(30)}`)
    .replace(/(<BirthDate>)[^<]*/, '$1February 30');

  expect(await findings(good, '5.0c')).toEqual([]);
  expect(await findings(bad, '5.0c')).toEqual([
    `line ${lineOf('<DocumentID>')}, DocumentID: must have at most 30 character(s)`,
    `line ${lineOf('<BirthDate>')}, BirthDate: is not a valid date`,
  ]);
  expect(await findings(good, '5.0b')).toEqual([
    expect.stringContaining('is for the namespace http://www.ed.gov/FSA/COD/2023/v5.0b'),
  ]);
});
