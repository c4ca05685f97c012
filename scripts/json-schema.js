// Turns a zod schema of a YAML file into the JSON Schema that editors check and complete it with.
// zod is given every value as the text that was typed. An editor guesses types first, so it sees
// `22`, `true` and `null` where saigd sees text. What zod cannot tell of a value is in its metadata.
const { z } = require('zod');

/** The texts that an editor reads as each of these types. */
const SPELLINGS = {
  boolean: ['true', 'True', 'TRUE', 'false', 'False', 'FALSE'],
  null: ['', '~', 'null', 'Null', 'NULL'],
};

function jsonSchemaOf(schema) {
  // Draft 7 is the latest that all editors know.
  return z.toJSONSchema(schema, {
    target: 'draft-7',
    io: 'input',
    unrepresentable: 'any',
    override: ({ zodSchema, jsonSchema }) => asEditorsRead(zodSchema, jsonSchema),
  });
}

function asEditorsRead(schema, json) {
  const { def } = schema._zod;
  // zod's default is what a value becomes, and not what to type.
  delete json.default;
  if (def.type === 'string') keepPlainPattern(def.checks ?? [], json);
  if (def.type === 'tuple' && def.items.length === 0) replace(json, { type: 'array', maxItems: 0 });
  if (def.type === 'pipe' && def.in._zod.def.type === 'transform') addShorthand(json);

  if (json.type === 'string' && !json.enum && !json.const)
    json.type = ['string', 'number', 'boolean', 'null'];
  const takes = (text) => schema.safeParse(text).success;
  if (Array.isArray(json.type))
    json.type = json.type.filter((type) => SPELLINGS[type]?.some(takes) ?? true);
}

/** A pattern has no flags, so one that needs them would refuse good values. */
function keepPlainPattern(checks, json) {
  const check = checks.map((each) => each._zod.def).find(({ format }) => format === 'regex');
  if (check?.pattern.flags) delete json.pattern;
  else if (check?.error) json.patternErrorMessage = check.error();
}

/** `z.preprocess` lets one item stand for a list, or one key's value for a block. */
function addShorthand(json) {
  const { shorthandFor, ...whole } = json;
  const short = shorthandFor ? whole.properties[shorthandFor] : whole.items;
  if (short) replace(json, { anyOf: [whole, short] });
}

function replace(json, content) {
  for (const key of Object.keys(json)) delete json[key];
  Object.assign(json, content);
}

module.exports = { jsonSchemaOf };
