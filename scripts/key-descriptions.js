// Gives each key of a JSON Schema the text that an editor shows for it: its row in a page of the docs.

/** For each heading of the page, in lower case, what the tables of keys under it say of each key. */
function tablesOf(page) {
  const sections = page.split(/^##+ /m).map((section) => {
    const tables = section.match(/^\| Key .*\n(\|.*\n)+/gm) ?? [];
    const heading = section.split('\n', 1)[0].replaceAll('`', '').toLowerCase();
    return [heading, new Map(tables.flatMap(rowsOf))];
  });
  return new Map(sections.filter(([, rows]) => rows.size > 0));
}

function rowsOf(table) {
  const [headings, , ...rows] = table.trimEnd().split('\n').map(cellsOf);
  const lead = headings.at(-1) === 'Meaning' ? '' : `${headings.at(-1)} `;
  return rows.flatMap(([keys, ...cells]) => {
    const usual = headings[1] === 'Default' ? cells[0] : undefined;
    const last = usual === 'required' ? '\n\nRequired.' : usual ? `\n\nDefault: ${usual}.` : '';
    return [...keys.matchAll(/`(\w+)[`:]/g)].map(([, key]) => [key, lead + cells.at(-1) + last]);
  });
}

function cellsOf(line) {
  return line
    .split(/(?<!\\)\|/)
    .slice(1, -1)
    .map((cell) => cell.trim().replaceAll('\\|', '|'))
    .map((cell) => cell.replace(/\[([^[\]]*)\]\([^)]*\)/g, '$1'));
}

/**
 * A block's keys are looked up under the heading that is its own key, then under `type: ITS_TYPE`,
 * then under the `headings` for its key. A block with none of these has those of the block around it.
 */
function describeKeys(schema, page, headings) {
  const tables = tablesOf(page);
  const definitions = { ...schema.definitions };

  function visit(node, key, outer) {
    const name = node.$ref?.split('/').at(-1);
    const definition = definitions[name];
    delete definitions[name]; // It may refer to itself.
    const inner = [definition, node.items, node.allOf, node.anyOf, node.oneOf].flat();
    for (const each of inner.filter(Boolean)) visit(each, key, outer);

    const names = [key, `type: ${node.properties?.type?.const}`, ...(headings[key] ?? [])];
    const own = names.flatMap((heading) => tables.get(heading) ?? []);
    const found = own.length > 0 ? own : outer;
    for (const [innerKey, value] of Object.entries(node.properties ?? {})) {
      const text = found.find((rows) => rows.has(innerKey))?.get(innerKey);
      if (text) Object.assign(value, { description: text, markdownDescription: text });
      visit(value, innerKey, found);
    }
  }
  visit(schema, 'top', []);
}

module.exports = { describeKeys };
