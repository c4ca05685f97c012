// node readline.js LAYOUT.json INPUT: a decoder as one would first write it. It checks nothing.
const { once } = require('node:events');
const { createReadStream, readFileSync } = require('node:fs');
const { createInterface } = require('node:readline');

const [layoutFile, input] = process.argv.slice(2);
const records = JSON.parse(readFileSync(layoutFile, 'utf8'))
  .filter(({ ignore }) => !ignore)
  .map((record) => ({ ...record, fields: record.fields.filter(({ type }) => type !== 'filler') }))
  .sort((a, b) => b.match.length - a.match.length);

function valueOf({ type, at, length, scale, point, mask, nullAs }, line) {
  const raw = line.slice(at - 1, length === null ? undefined : at - 1 + length);
  const text = raw.trim();
  if (text === '' || text === nullAs) return null;
  switch (type) {
    case 'verbatim':
      return raw.trimEnd();
    case 'integer':
    case 'number':
      return Number(text);
    case 'decimal':
      return (Number(text) / (point === 'implied' ? 10 ** scale : 1)).toFixed(scale);
    case 'date': {
      if (Number(text) === 0) return null;
      const month = `${text.slice(0, 4)}-${text.slice(4, 6)}`;
      return mask === 'CCYYMM' ? month : `${month}-${text.slice(6)}`;
    }
    default:
      return text;
  }
}

async function main() {
  let number = 0;
  let rows = '';
  for await (const line of createInterface({ input: createReadStream(input, 'latin1') })) {
    const { type, fields } = records.find(({ match }) =>
      match.every(({ at, is }) => is.some((text) => line.startsWith(text, at - 1))),
    );
    const record = { _record: type, _line: ++number };
    for (const field of fields) record[field.name] = valueOf(field, line);
    rows += `${JSON.stringify(record)}\n`;
    if (rows.length < 65536) continue;
    if (!process.stdout.write(rows)) await once(process.stdout, 'drain');
    rows = '';
  }
  process.stdout.write(rows);
}

main();
