// A bare pass of the XML parser that saigd uses. It prints how many elements have the given name.
const { createReadStream } = require('node:fs');
const { SaxesParser } = require('saxes');

async function main(file, wanted) {
  const parser = new SaxesParser();
  let count = 0;
  parser.on('opentag', ({ name }) => {
    if (name === wanted) count++;
  });
  for await (const text of createReadStream(file, 'utf8')) parser.write(text);
  parser.close();
  console.log(count);
}

main(...process.argv.slice(2));
