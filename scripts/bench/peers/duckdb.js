// node duckdb.js LAYOUT.json INPUT csv|ndjson OUTPUT, for a layout of one record type.
const { readFileSync } = require('node:fs');
const { DuckDBInstance } = require('@duckdb/node-api');

const [layoutFile, input, format, output] = process.argv.slice(2);
const [{ fields }] = JSON.parse(readFileSync(layoutFile, 'utf8'));

const literal = (text) => `'${text.replaceAll("'", "''")}'`;

function column({ name, type, at, length, nullAs }) {
  const text = `nullif(trim(substr(line, ${at}, ${length})), '')`;
  const typed = {
    date: `strptime(nullif(${text}, ${literal(nullAs)}), '%Y%m%d')::DATE`,
    number: `${text}::BIGINT`,
  };
  return `${typed[type] ?? text} AS "${name}"`;
}

async function main() {
  const columns = fields.filter(({ type }) => type !== 'filler').map(column);
  const connection = await (await DuckDBInstance.create(':memory:')).connect();
  await connection.run(`
    COPY (
      SELECT ${columns.join(', ')}
      FROM read_csv(${literal(input)}, columns = {line: 'VARCHAR'}, header = false,
                    delim = '\x01', quote = '', escape = '', auto_detect = false)
    ) TO ${literal(output)} (FORMAT ${format === 'csv' ? 'csv' : 'json'}, USE_TMP_FILE false)`);
}

main();
