import path from 'node:path';
import { Readable } from 'node:stream';
import { UsageError } from '../system/errors.js';
import { matchesGlob } from '../system/glob.js';
import type { Catalogue, CatalogueEntry } from './catalogue.js';
import { knownClassesIn } from './class-in-name.js';
import { decodePayload } from './decode/decode-payload.js';
import type { Report } from './decoding.js';
import { laterIsirClass } from './derive/award-year.js';
import { type Layout, type RecordType, isTyped } from './layout.js';
import { COMMAND_LINE_NAMES, type OptionNames } from './option-names.js';

const LINES_TRIED = 20;
const CANDIDATES_SHOWN = 12;

/** `IDSA26OP.001`, or a delivery such as `IDSA26OP-7.dat`. */
const CLASS_IN_NAME = /^([a-z0-9#$@]{1,8})(?:-\d+)?(?:\.|$)/i;

export interface Clues {
  readonly messageClass?: string;
  readonly fileName?: string;
  /** The payload's first bytes. */
  readonly head: Buffer;
}

/** The layout that the class names, else the file's name, else the one that alone fits the content. */
export async function detectLayout(
  catalogue: Catalogue,
  clues: Clues,
  names: OptionNames = COMMAND_LINE_NAMES,
): Promise<Layout> {
  const { named, fitting } = await candidateLayouts(catalogue, clues);
  if (fitting.length === 1) return fitting[0]!;

  const given = clues.messageClass ?? CLASS_IN_NAME.exec(path.basename(clues.fileName ?? ''))?.[1];
  const isir = given && named.length + fitting.length === 0 && laterIsirClass(catalogue, given);
  if (isir) {
    throw new UsageError(
      `no layout is known for the ISIRs of ${isir.year}; make one from ED's spreadsheet with \`saigd derive-layout sheet.csv --like ${isir.like} --into layouts\`, and give that folder with ${names.layoutDirs}`,
    );
  }
  const ids = (fitting.length > 0 ? fitting : named).map(({ id }) => id);
  const more = ids.length > CANDIDATES_SHOWN ? ` or ${ids.length - CANDIDATES_SHOWN} more` : '';
  throw new UsageError(
    ids.length > 0
      ? `the layout could be ${ids.slice(0, CANDIDATES_SHOWN).join(', ')}${more}; choose one with ${names.layout}`
      : `no layout fits the class, the file name or the content; give one with ${names.layout} (${names.listLayouts} lists them)`,
  );
}

/** The layouts that the class or the name allows, and those of them that fit the content best. */
export async function candidateLayouts(
  catalogue: Catalogue,
  clues: Clues,
): Promise<{ named: readonly CatalogueEntry[]; fitting: Layout[] }> {
  const named = namedBy(catalogue, clues);
  if (named.length === 1) return { named, fitting: [catalogue.get(named[0]!.id)] };

  const text = clues.head.toString('latin1').replace(/^\xef\xbb\xbf/, '');
  const fits: { layout: Layout; fit: number }[] = [];
  for (const { id } of named.length > 0 ? named : catalogue.entries()) {
    const layout = catalogue.get(id);
    const fit = await fitOf(layout, text);
    if (fit > 0) fits.push({ layout, fit });
  }
  // A layout that has to be asked for takes no content away from one that does not.
  const usual = fits.filter(({ layout }) => layout.checkByDefault);
  const rivals = usual.length > 0 ? usual : fits;
  const best = Math.max(...rivals.map(({ fit }) => fit));
  return { named, fitting: rivals.filter(({ fit }) => fit === best).map(({ layout }) => layout) };
}

function namedBy(
  catalogue: Catalogue,
  { messageClass, fileName }: Clues,
): readonly CatalogueEntry[] {
  const name = path.basename(fileName ?? '');
  for (const candidate of [messageClass, CLASS_IN_NAME.exec(name)?.[1]]) {
    const entries = candidate ? catalogue.entriesForClass(candidate) : [];
    if (entries.length > 0) return entries;
  }
  const classes = knownClassesIn(name, (word) => catalogue.entriesForClass(word).length > 0);
  if (classes.length > 0)
    return [...new Set(classes.flatMap((word) => catalogue.entriesForClass(word)))];
  const fitsName = (glob: string): boolean => matchesGlob(glob, name.replace(/\.gz$/i, ''));
  return name ? catalogue.entries().filter(({ fileNames }) => fileNames.some(fitsName)) : [];
}

/** The first whole lines. */
function openingOf(text: string): string {
  return new RegExp(`^(?:[^\\n]*\\n){1,${LINES_TRIED}}`).exec(text)?.[0] ?? text;
}

/**
 * How many signs of the layout the text shows: its records' marks, and their exact lengths. Merely
 * readable is no sign, since short lines are padded and almost any text reads as some table.
 */
async function fitOf(layout: Layout, head: string): Promise<number> {
  if (layout.format.recognises) return layout.format.recognises(head, layout) ? 2 : 0;

  const opening = openingOf(head);
  const lines = opening.split(/\r?\n/).filter((line) => line.trim() !== '');
  // A record that is passed through as text fits any line, so its mark shows nothing.
  const isMarked = (types: readonly RecordType[]): boolean =>
    types.some(({ match, fields }) => match.length > 0 && fields.some(isTyped));
  const isExact = (types: readonly RecordType[]): boolean =>
    lines.filter((line) => types.some(({ length }) => length === line.length)).length * 2 >
    lines.length;
  if (!isMarked(layout.records) && !isExact(layout.records)) return 0;

  const payload = Readable.from([Buffer.from(opening, 'latin1')]);
  const fieldsAlone = { ...layout, totals: [], format: {} };
  const report = await decodePayload(payload, fieldsAlone, {
    threads: 0,
    onError: 'skip',
    shortLines: 'pad',
  });
  if (report.records <= report.skipped) return 0;

  const seen = layout.records.filter(({ type }) => Object.hasOwn(report.recordsByType, type));
  const lacksHeader = layout.records.some(
    (type) => type.role === 'header' && !type.optional && !type.ignore && !seen.includes(type),
  );
  const wrongConstant = report.findings.some(({ record, field }) =>
    seen
      .find(({ type }) => type === record)
      ?.fields.some(({ name, value }) => name === field && value),
  );
  // A short mark turns up by chance, so all else about the lines must be right too.
  const exact = isExact(seen);
  const faultyLine = report.findings.some(({ severity, line }) => severity === 'error' && line);
  const valid = !lacksHeader && !wrongConstant && (exact || !faultyLine);
  const marked = isMarked(seen) && (markLength(seen) > 1 || hasRequiredValues(seen, report));
  return Number(marked && valid) + Number(exact);
}

function markLength(types: readonly RecordType[]): number {
  const marks = types.flatMap(({ match }) => match);
  return marks.reduce((sum, { is }) => sum + Math.min(...is.map((text) => text.trim().length)), 0);
}

/** A mark of one character counts only if the required dates and numbers can be read too. */
function hasRequiredValues(types: readonly RecordType[], { findings, records }: Report): boolean {
  const fields = types.flatMap(({ fields }) =>
    fields.filter((field) => field.required && isTyped(field)),
  );
  const faulty = findings.filter(({ field }) => fields.some(({ name }) => name === field));
  return fields.length > 0 && new Set(faulty.map(({ line }) => line)).size < records;
}
