import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'csv-parse/sync';
import { catalogue } from '../support/layouts.js';

// `.ci/run` knows the tests that need the position tables by their names, which start with "ED's".

/** A table's rows but for the fillers, as `record start-end decimals`. */
function table(file: string, records: string[]) {
  const folder = process.env.SAIGD_ISIR_TABLES;
  if (!folder) throw new Error(`Set SAIGD_ISIR_TABLES to the folder that holds ${file}`);
  return parse(readFileSync(path.join(folder, file), 'utf8'), { columns: true })
    .filter(({ record, field }) => records.includes(record) && field !== 'Filler')
    .map(({ record, start, end, type }) => {
      return `${record} ${start}-${end} ${type.split('V')[1]?.length ?? 0}`;
    });
}

test.each([
  ['isir/corrections-2025-26', 'isir-corrections-2025-26.csv'],
  ['isir/correction-errors-2025-26', 'isir-corrections-2025-26.csv'],
  ['commonline/response-4', 'commonline/cl4-response.csv'],
  ['commonline/response-5', 'commonline/cl5-response.csv'],
])("ED's and NCHELP's tables have the columns and decimals of %s", (id, file) => {
  const { records } = catalogue.get(id);
  // CommonLine's tables call a sender's own data filler.
  const positions = records.flatMap(({ type, fields }) =>
    fields
      .filter(({ name }) => name !== '' && name !== 'unique_data')
      .map(({ at, length, scale }) => `${type} ${at}-${at + length - 1} ${scale}`),
  );
  const types = records.map(({ type }) => type);
  expect(positions.sort()).toEqual(table(file, types).sort());
});
