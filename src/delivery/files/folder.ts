/** A folder that files are delivered to, on this host or on a server. Names are plain file names. */
export interface Folder {
  /** As the ledger keeps it. A file's path is this, a slash and its name. */
  readonly place: string;
  /** How a name starts that the reader passes over. */
  readonly hiddenPrefix: string;
  /** Tells it from another folder at the same path. Undefined where it is missing. */
  identity(): Promise<string | undefined>;
  /** Makes it, with its missing parents, for files of this mode. */
  make(mode: number): Promise<void>;
  /** Empty where it is missing, or cannot be listed. */
  names(): Promise<string[]>;
  /** Tells a file from another of the same name, and outlasts a rename. Undefined where there is none. */
  stampOf(name: string): Promise<string | undefined>;
  create(name: string, mode: number): Promise<NewFile>;
  /** The caller has seen whether `to` is taken. Throws `NoAnswer` where the rename may yet run. */
  rename(from: string, to: string, how: { replace: boolean }): Promise<void>;
  /** Succeeds where the file is already gone. */
  remove(name: string): Promise<void>;
  /** Makes its names survive a power loss. */
  sync(): Promise<void>;
}

export interface NewFile {
  /** The caller may reuse the bytes once this resolves. */
  write(bytes: Uint8Array): Promise<void>;
  /** Syncs and closes it. */
  finish(): Promise<void>;
  discard(): Promise<void>;
}

/** The connection was lost with a request under way, so a look at the folder proves nothing yet. */
export class NoAnswer extends Error {
  override readonly name = 'NoAnswer';
}

export function pathIn({ place }: Folder, name: string): string {
  return place.endsWith('/') ? place + name : `${place}/${name}`;
}
