import { XmlFault, XmlParser } from '../../formats/common/xml-parser.js';

const PIECE_BYTES = 64 * 1024;

/** One step of the paths that are looked for. */
interface Step {
  readonly next: Map<string, Step>;
  line?: number;
}

/**
 * The line of each element that libxml2 names by a path, such as `/a/b[2]`. Its own line numbers
 * are only guesses past 65,535. In a path, a star counts all siblings, and a name those of that name.
 */
export function elementLines(document: Buffer, paths: readonly string[]): (number | undefined)[] {
  const root: Step = { next: new Map() };
  const ends = paths.map((path) => path.split('/').slice(1).reduce(stepAfter, root));

  const open = [{ step: root as Step | undefined, seen: new Map<string, number>() }];
  const parser = new XmlParser({
    open(name, line) {
      const { step: parent, seen } = open.at(-1)!;
      const [byPlace, byName] = ['*', name].map((key) => {
        seen.set(key, (seen.get(key) ?? 0) + 1);
        return parent?.next.get(`${key}[${seen.get(key)}]`);
      });
      const step = byPlace ?? byName;
      if (step) step.line = line;
      open.push({ step, seen: new Map() });
    },
    text: () => undefined,
    close: () => void open.pop(),
  });
  const decoder = new TextDecoder();
  try {
    for (let at = 0; at < document.length; at += PIECE_BYTES)
      parser.write(decoder.decode(document.subarray(at, at + PIECE_BYTES), { stream: true }));
  } catch (error) {
    if (!(error instanceof XmlFault)) throw error;
  }
  return ends.map(({ line }) => line);
}

function stepAfter({ next }: Step, name: string): Step {
  const key = name.endsWith(']') ? name : `${name}[1]`;
  if (!next.has(key)) next.set(key, { next: new Map() });
  return next.get(key)!;
}
