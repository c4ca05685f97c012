import type { SheetRow } from './sheet.js';

/** ED's wordings, misprints included, and what the built-in layouts' keys have for them. */
const WORDINGS: readonly (readonly [RegExp, string])[] = [
  [/ 20\d\d \d\d /, ' '],
  [/correction highlight and verify flags?/, 'flags'],
  [/social security number/, 'ssn'],
  [/spouse or partner/, 'spouse'],
  [/(?<=student|parent)s spouse/, ' spouse'],
  [/none of the above/, 'none'],
  [/ u s /, ' us '],
  [/earned income tax credit| eic /, ' eitc '],
  [/electronic transaction indicator/, 'eti'],
  [/negative adjusted available income/, 'negative paai'],
  [/youth or is unaccompanied .* self supporting/, 'youth'],
  [/has unusual/, 'unusual'],
  [/checking accounts/, 'checking'],
  [/investment farms/, 'farms'],
  [/(?<=(?:state|date) (?:of )?)residence/, 'legal residence'],
  [/indicator identifies .*/, 'indicator '],
  [/consolidated outstanding/, 'consolidated'],
  [/pre obbba grad professional/, 'graduate'],
  [/(pell )?lifetime eligibility used limit/, 'pell lifetime limit'],
  [/nslds (?=(sai|additional eligibility indicator) \d)/, 'nslds pell '],
  [/pell disbursement date/, 'pell last disbursement date'],
  [/used decimal/, 'used'],
  [/sequence(?= \d)/, 'sequence number'],
  [/confirmed loan subsidy/, 'subsidy'],
  [/convertedd/, 'converted'],
  [/eligiblity/, 'eligibility'],
];

const PERSON = /^(student spouse|student|parent spouse|parent|preparer)\b/;
const NUMBERED_ITEM = /^(nslds (?:pell|teach grant|loan)) (.*?) ?\b(\d\d?)\b(.*)$/;
const LONGEST_KEY = 90;

/** The keys that a row's field might have, the likeliest first. */
export function keysOf({ name, section }: SheetRow): string[] {
  const person = personOf(section);
  const prefix = person && (isTaxSection(section) ? `${person} fti` : person);
  const full = /^nslds/i.test(section) && !/nslds/i.test(name) ? `NSLDS ${name}` : name;
  const names = [full, withoutAbbreviations(full)].map(reword);
  const prefixed = names.map((words) =>
    words.startsWith(`${prefix} `) ? words : `${prefix ?? ''} ${words}`,
  );
  return [...new Set([...prefixed, ...names].map(toKey))];
}

/** Whose answers or tax data a section holds. */
export function personOf(section: string): string | undefined {
  return PERSON.exec(reword(section))?.[1];
}

export function isTaxSection(section: string): boolean {
  return /\bfti ?m?\b|federal tax information/.test(reword(section));
}

/** What a key says, in any order. */
export function wordsOf(key: string): string[] {
  return [...new Set(key.split('_'))].filter((word) => word !== 'of' && word !== 'the').sort();
}

/** Brackets may hold the name's initials, as in (SAAI). Anything else in them adds to its meaning. */
function withoutAbbreviations(name: string): string {
  return name.replace(/\(([A-Z][a-z]?){2,}\)/g, (bracket, _, at: number) => {
    const initials = (name.slice(0, at).match(/\b[a-z]/gi) ?? []).join('');
    return new RegExp(bracket.match(/[A-Z]/g)!.join('.*'), 'i').test(initials) ? '' : bracket;
  });
}

function reword(text: string): string {
  const plain = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}|(?<=\w)['’?\ufffd](?=s\b)/gu, '')
    .replace(/[^a-z0-9]+/g, ' ');
  return WORDINGS.reduce((words, [theirs, ours]) => words.replace(theirs, ours), ` ${plain} `)
    .replace(/ +/g, ' ')
    .trim()
    .replace(NUMBERED_ITEM, '$1 $3 $2$4');
}

function toKey(words: string): string {
  const key = words.trim().slice(0, LONGEST_KEY).trim().replace(/ +/g, '_');
  return /^[a-z]/.test(key) ? key : `field_${key || 'unnamed'}`;
}
