import { Readable } from 'node:stream';
import fc from 'fast-check';
import { catalogue, decode } from './layouts.js';

/** What a layout's syntax makes of a payload that arrives `size` characters at a time. */
export async function readInPieces(id: string, payload: string, size: number) {
  const layout = catalogue.get(id);
  const pieces = [];
  for (let at = 0; at < payload.length; at += size) pieces.push(payload.slice(at, at + size));
  const rows = [];
  const findings = [];
  const report = (finding) => void findings.push(finding);
  const context = { layout, report, reportRecord: report };
  for await (const group of layout.format.syntax.read(Readable.from(pieces), context)) {
    rows.push(...group.map(({ type, line, cells }) => [type.type, line, ...cells]));
  }
  return { rows, findings };
}

/** Cuts and inserts at random. Decoding must finish, place each finding, and quote no SSN (900…). */
export async function expectToSurviveDamage(id: string, payload: string, inserts: string[]) {
  const damage = fc.tuple(fc.nat(payload.length), fc.nat(40), fc.constantFrom('', ...inserts));
  const survives = fc.asyncProperty(fc.array(damage, { minLength: 1 }), async (damages) => {
    const damaged = damages.reduce(
      (text, [at, cut, insert]) => text.slice(0, at) + insert + text.slice(at + cut),
      payload,
    );
    const { report, findings } = await decode(id, damaged);
    expect(report.findings.filter(({ line }) => line === undefined)).toEqual([]);
    expect(findings.join()).not.toMatch(/900\d{6}/);
  });
  await fc.assert(survives, { seed: 1, numRuns: 200 });
}
