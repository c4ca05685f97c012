import type { CellRow, SyntaxContext } from '../../layout/format.js';
import {
  type Attributes,
  XmlFault,
  type XmlListener,
  XmlParser,
  localName,
  quotable,
} from '../common/xml-parser.js';
import { type Draft, MOST_UNKNOWN } from './draft.js';
import { ROOT } from './elements.js';
import { GroupPlace, type Place, type ValuePlace } from './place.js';
import { Records } from './records.js';

/** An unknown name is reported once, of up to this many. */
const UNKNOWN_NAMES = 1000;
/** The layout has every element of these versions, so in them an unknown one fails COD's schema. */
const KNOWN_VERSIONS = /\/v5\.0[bc]$/;
const NIL = /:nil$/;
const ABOUT_THE_SCHEMA = /^xmlns(:|$)|:(nil|type|schemaLocation|noNamespaceSchemaLocation)$/;

/** An element that has not yet ended. */
interface Open {
  /** Undefined where it is unknown. */
  readonly place: Place | undefined;
  readonly name: string;
  readonly line: number;
  readonly draft: Draft;
  readonly outer: Open | undefined;
  text: string;
  isEmpty: boolean;
}

/** Gives each record when its element ends, so it holds little more than the open elements. */
export async function* readDocument(
  text: AsyncIterable<string>,
  context: SyntaxContext,
): AsyncIterable<CellRow[]> {
  const records = new Records(context);
  const reader = new Reader(context, records);
  const parser = new XmlParser(reader);
  try {
    for await (const chunk of text) {
      parser.write(chunk);
      yield records.takeRows();
    }
    parser.close();
  } catch (error) {
    if (!(error instanceof XmlFault)) throw error;
    const fault = reader.ended
      ? { code: '105', message: 'more follows the end of the document; a batch holds one' }
      : { message: error.message };
    context.report({ severity: 'error', line: error.line, ...fault });
  }
  yield records.takeRows();
}

class Reader implements XmlListener {
  ended = false;
  private isKnownVersion = false;
  private current: Open | undefined;
  private readonly reported = new Set<string>();

  constructor(
    private readonly context: SyntaxContext,
    private readonly records: Records,
  ) {}

  open(name: string, line: number, attributes: Attributes): void {
    const outer = this.current;
    let place: Place | undefined;
    let draft: Draft;
    if (outer) {
      outer.isEmpty = false;
      draft = outer.draft;
      if (outer.place?.kind === 'group') place = draft.take(outer.place.placesOf(name));
      if (place?.kind === 'group') {
        if (place.group.record) draft = this.records.start(place, line, draft);
        if (place.group.nameIn) draft.set(place.group.nameIn, place.name);
      }
    } else {
      if (localName(name) !== ROOT) throw new XmlFault(line, `the root element is not ${ROOT}`);
      place = new GroupPlace(this.context.layout);
      draft = this.records.start(place, line, undefined);
      const prefix = name.slice(0, -ROOT.length - 1);
      draft.set('namespace', attributes[prefix ? `xmlns:${prefix}` : 'xmlns'] ?? '');
      this.isKnownVersion = KNOWN_VERSIONS.test(draft.get('namespace'));
    }
    const open = (this.current = { place, name, line, draft, outer, text: '', isEmpty: true });
    if (!place && outer?.place) this.warnOfUnknown(open, `element ${quotable(name)}`);
    for (const key in attributes) this.attribute(open, key, attributes[key]!);
  }

  text(text: string): void {
    const open = this.current;
    if (!open || (open.place?.kind === 'group' && !/\S/.test(text))) return;
    // Past this, the record is too long in any case.
    if (open.text.length <= 2 * MOST_UNKNOWN) open.text += text;
  }

  close(): void {
    const open = this.current!;
    const { place, draft } = open;
    const text = open.text.trim();
    if (place?.kind === 'value') this.fill(open, place, text);
    else if (place) {
      if (text) this.warnOfUnknown(open, `text in ${place.name}`);
      if (text) this.keep(open, pathOf(open) || '.', text);
      if (place.group.record) this.records.finish(draft);
    } else if (text || open.isEmpty) this.keep(open, pathOf(open), text);
    this.current = open.outer;
    this.ended = !open.outer;
  }

  private attribute(open: Open, name: string, text: string): void {
    const { place, draft } = open;
    if (ABOUT_THE_SCHEMA.test(name)) {
      if (place?.kind === 'value' && NIL.test(name) && ['true', '1'].includes(text.trim()))
        draft.markNil(place.field);
      return;
    }
    const [own] = place?.kind === 'group' ? place.placesOf(name) : [];
    if (own?.kind === 'value') return this.fill(open, own, text.trim());
    if (place) this.warnOfUnknown(open, `attribute ${quotable(name)}`);
    this.keep(open, [pathOf(open), `@${localName(name)}`].filter(Boolean).join('/'), text);
  }

  private fill({ draft, line }: Open, place: ValuePlace, text: string): void {
    if (text === '') return;
    const { cell, field } = place;
    if (draft.cells[cell] !== '') return this.refuse(draft, line, 'its element is repeated', field);
    if (place.isKey && draft.hasChildren)
      return this.refuse(draft, line, 'its element comes after the records that need it', field);
    draft.cells[cell] = place.plain(text);
  }

  private keep({ draft, line }: Open, path: string, text: string): void {
    if (!draft.keepUnknown(path, text))
      this.refuse(draft, line, `its unknown elements exceed ${MOST_UNKNOWN} characters`);
  }

  private refuse(draft: Draft, line: number, message: string, field?: string): void {
    if (draft.faulty) return;
    draft.faulty = true;
    const record = draft.place.shape.name;
    this.context.reportRecord({ severity: 'error', line, record, field, message });
  }

  private warnOfUnknown({ draft, line }: Open, what: string): void {
    const record = draft.place.shape.name;
    const message = `unexpected ${what} is kept in the ${record} record's unknown_elements`;
    if (this.reported.has(message) || this.reported.size >= UNKNOWN_NAMES) return;
    this.reported.add(message);
    const warning = { severity: 'warning', line, record, message } as const;
    this.context.report(this.isKnownVersion ? warning : { ...warning, harmless: true });
  }
}

/** From its record's element down. */
function pathOf({ place, name, outer }: Open): string {
  if (place?.kind === 'group') return place.path.slice(0, -1);
  return [pathOf(outer!), localName(name)].filter(Boolean).join('/');
}
