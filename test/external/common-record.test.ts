import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { SaxesParser } from 'saxes';
import { LAYOUT } from '../support/common-record.js';
import { catalogue, decode, sample } from '../support/layouts.js';

function fileOf(variable: string, name: string) {
  const folder = process.env[variable];
  if (!folder) throw new Error(`Set ${variable} to the folder that leads to ${name}`);
  return path.join(folder, name);
}

const schemaOf = (version: string) => fileOf('SAIGD_ISIR_TABLES', `cod/CommonRecord${version}.xsd`);
const NAMESPACES = { '5.0b': '2023/v5.0b', '5.0c': '2024/v5.0c' };

/** In a process of its own, because Jest cannot load libxml2-wasm. It throws for a bad document. */
function validate(version: string, documents: string[]) {
  const script = `
    import { readFileSync } from 'node:fs';
    import { XmlDocument, XsdValidator } from 'libxml2-wasm';
    const validator = XsdValidator.fromDoc(XmlDocument.fromBuffer(readFileSync(process.argv[1])));
    const documents = JSON.parse(readFileSync(0, 'utf8'));
    for (const text of documents) validator.validate(XmlDocument.fromString(text));
    console.log(documents.length);`;
  const args = ['--input-type=module', '-e', script, schemaOf(version)];
  return Number(
    execFileSync(process.execPath, args, { input: JSON.stringify(documents), stdio: 'pipe' }),
  );
}

test.each(Object.entries(NAMESPACES))(
  "ED's schema %s accepts the samples",
  async (version, end) => {
    const documents = [];
    for (const records of [0, 1, 5, 300]) {
      const text = String(await sample(LAYOUT, { records, seed: records }));
      documents.push(text.replace(NAMESPACES['5.0c'], end));
    }
    expect(validate(version, documents)).toBe(4);
    expect(() => validate(version, [documents[1].replace('<SSN>', '<SSN>x')])).toThrow(/SSN/);
  },
);

/** Documents that between them hold every element and attribute of a schema, each value marked. */
function fullestDocuments(version: string) {
  const top = { children: [] };
  const open = [top];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const node = { kind: name.replace('xsd:', ''), ...attributes, children: [] };
    open.at(-1).children.push(node);
    open.push(node);
  });
  parser.on('closetag', () => open.pop());
  parser.write(readFileSync(schemaOf(version), 'utf8')).close();
  const globals = top.children[0].children;
  const named = (name, isElement = false) =>
    globals.find((it) => `cod:${it.name}` === name && (it.kind === 'element') === isElement);

  /** The elements and attributes in a type, or else the built-in type that it restricts. */
  function partsOf(node, choice: number) {
    const base = node.type ?? node.base ?? node.ref;
    const inherited = !base ? [] : named(base) ? partsOf(named(base), choice) : [base];
    const own =
      node.kind === 'choice' ? [node.children[choice % node.children.length]] : node.children;
    return inherited.concat(
      own.flatMap((child) => {
        if (child.kind !== 'element' && child.kind !== 'attribute') return partsOf(child, choice);
        if (!child.ref) return [child];
        const members = globals.filter((it) => it.substitutionGroup === child.ref);
        return members.length > 0 ? members : [named(child.ref, true)];
      }),
    );
  }

  return [0, 1, 2, 3, 4, 5].map((choice) => {
    const values = [];
    const valueOf = (node) => {
      const n = 1000 + values.length;
      const forms = { date: `${n}-01-02`, gYearMonth: `${n}-01`, decimal: `${n}.1` };
      const [type] = partsOf(node, choice);
      values.push(node.name === 'SSN' ? `90012${n}` : (forms[type.replace('xsd:', '')] ?? `${n}`));
      return values.at(-1);
    };
    const write = (node) => {
      const parts = partsOf(node, choice).filter(({ kind }) => kind);
      const attributes = parts.filter(({ kind }) => kind === 'attribute');
      const tag = [node.name, ...attributes.map((it) => `${it.name}="${valueOf(it)}"`)].join(' ');
      const content = parts
        .filter(({ kind }) => kind === 'element')
        .flatMap((child) => (child.maxOccurs === '3' ? [child, child, child] : [child]));
      return `<${tag}>${parts.length > 0 ? content.map(write).join('') : valueOf(node)}</${node.name}>`;
    };
    return { text: write(named('cod:CommonRecord', true)), values };
  });
}

test.each(Object.keys(NAMESPACES))(
  "ED's schema %s has nothing without a field",
  async (version) => {
    for (const { text, values } of fullestDocuments(version)) {
      const { ndjson, records, findings } = await decode(LAYOUT, text);
      expect(values.length).toBeGreaterThan(600);
      // The marks are no codes.
      expect(findings.filter((finding) => !finding.endsWith('not a known code'))).toEqual([]);
      expect(records.filter(({ unknown_elements }) => unknown_elements)).toEqual([]);
      expect(values.filter((value) => !new RegExp(`:"?${value}0*[",}]`).test(ndjson))).toEqual([]);
      expect(new Set(records.map(({ _record }) => _record)).size).toBe(
        catalogue.get(LAYOUT).records.length,
      );
    }
  },
);

test("ED's example response decodes, and its totals do not add up", async () => {
  const file = readFileSync(fileOf('SAIGD_ISIR_SAMPLES', '../cod/pell-response-5.0b.txt'), 'utf8');
  const { records, report, findings } = await decode(LAYOUT, /<\?xml.*>/s.exec(file)[0]);

  expect(report).toMatchObject({ ok: true, fileId: '2025-07-14T14:42:55.9610003125' });
  // 2,736.15 + 1,774.80 = 4,510.95
  expect(findings).toEqual(
    [28, 129].flatMap((line) => [
      `line ${line}, total_reported_award: is 5000.00, but the awards add up to 4500.95`,
      `line ${line}, total_reported_disbursement: is 5000.00, but the disbursements add up to 4510.95`,
    ]),
  );
  expect(records).toMatchObject([
    { _record: 'summary', total_count: 1 },
    { disbursement_number: 1, disbursement_amount: '2736.15', program_cip_code_3: '27.6795' },
    { disbursement_number: 2, disbursement_amount: '1774.80', enrollment_intensity: 48 },
    { award_type: 'Pell', financial_award_amount: '4500.95', scheduled_grant: '7395.00' },
    { _record: 'student', response_code: 'A' },
    { school_type: 'AttendedSchool', routing_id: '10003125' },
    { _record: 'summary', total_count_accepted: 1 },
    { school_type: 'ReportingSchool', response_code: 'A' },
    { document_type_code: 'RS', document_status_code: 'A', rejected_awards: 0 },
  ]);
});
