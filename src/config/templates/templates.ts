import { servicePath } from '../../system/installation.js';
import { schemaComment } from '../../yaml/schema-comment.js';
import { mailbox, opening } from './parts.js';
import * as piece from './routes.js';

type Piece = (id: string) => string;

interface Template {
  readonly site: string;
  readonly office: string;
  readonly group: string;
  /** The page of docs/ to follow. */
  readonly guide: string;
  /** The route for ISIRs, which come to an FTI-SAIG mailbox. */
  readonly isirs?: Piece;
  /** What a SAIG mailbox has besides the catch-all and the folder for wrapped files. */
  readonly routes: readonly Piece[];
  readonly send: readonly Piece[];
}

export const TEMPLATES = {
  school: {
    site: 'a school',
    office: 'finaid@example.edu',
    group: 'finaid',
    guide: 'school.md',
    isirs: piece.schoolIsirs,
    routes: [piece.codResponses],
    send: [piece.codFolder],
  },
  servicer: {
    site: 'a loan servicer',
    office: 'operations@example.com',
    group: 'saig-files',
    guide: 'operations.md',
    routes: [piece.servicerReports],
    send: [piece.scheduleFolders],
  },
  agency: {
    site: 'a state or guaranty agency',
    office: 'operations@example.org',
    group: 'saig-files',
    guide: 'operations.md',
    isirs: piece.agencyIsirs,
    routes: [piece.guarantorReports],
    send: [],
  },
} as const satisfies Record<string, Template>;

export type SiteKind = keyof typeof TEMPLATES;

/** The settings that `saigd init` prints, for these mailboxes or else for made-up ones. */
export function initialSettings(kind: SiteKind, given: readonly string[] = []): string {
  const { site, office, group, guide, isirs, routes, send }: Template = TEMPLATES[kind];
  const isPlaceholder = given.length === 0;
  const ids = isPlaceholder ? [...(isirs ? ['FT12345'] : []), 'TG12345'] : [...new Set(given)];
  // Where no mailbox of one system is given, those of the other take its part.
  const serves = (id: string, prefix: string): boolean =>
    id.startsWith(prefix) || !ids.some((other) => other.startsWith(prefix));

  const mailboxes = ids.map((id) => {
    const write = (pieces: readonly Piece[]): string[] => pieces.map((each) => each(id));
    return mailbox({
      id,
      isPlaceholder,
      group,
      routes: write([
        ...(isirs && serves(id, 'FT') ? [isirs] : []),
        ...(serves(id, 'TG') ? routes : []),
        piece.catchAll,
      ]),
      send: serves(id, 'TG') ? write([piece.wrappedFolder, ...send]) : [],
    });
  });
  const text = opening(site, office, guide) + mailboxes.join('\n');
  return `${schemaComment('settings')}\n${withOwnPaths(text)}`;
}

/** A copy that is installed under a prefix must not be sent to the system's own folders. */
function withOwnPaths(text: string): string {
  return text.replace(/(?<=: \[?)\/(etc\/saigd|var\/lib\/saigd|srv\/saig)[\w./-]*/g, (usual) => {
    const own = servicePath(usual);
    return /^[\w./-]+$/.test(own) ? own : JSON.stringify(own);
  });
}
