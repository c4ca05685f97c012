import type { z } from 'zod';
import type { Address } from '../envelope/batch.js';

/** All that the rest of saigd knows of one `type` of transport. */
export interface TransportKind<Settings> {
  schema(base: string): z.ZodType<Settings>;
  /** Touches neither disk nor network until the transport is used. */
  create(settings: Settings, context: TransportContext): Transport;
  /** Whether `connect` logs in, and so must pass the guard against lock-outs. */
  readonly logsInOnConnect: boolean;
  /** The setting without which nothing can be sent. */
  readonly neededToSend: string;
  /** The folders that it empties and fills. */
  folders?(settings: Settings): MailboxFolders;
  /** What the settings lack for saigd to know that it reaches the right server. */
  whyUntrusted?(settings: Settings): string | undefined;
}

export interface MailboxFolders {
  /** Undefined for this host. */
  readonly server?: string;
  readonly inbox: string;
  readonly outbox: string | undefined;
}

/** Takes a line for the log. It holds no text that the other side chose. */
export type Note = (
  line: string,
  event: 'transport.note' | 'file.left' | 'listing.doubtful',
) => void;

/** What a transport is given beside its settings. */
export interface TransportContext {
  readonly mailbox: string;
  /** A durable, private folder of this mailbox's own. The transport makes it when it needs it. */
  readonly spoolDir: string;
  readonly note: Note;
  /** For a transport that must ask by class: the routed ones that can be named. `hints` are words that may be classes. */
  readonly routedClasses?: (hints: readonly string[]) => string[];
}

/** A way to reach one mailbox. */
export interface Transport {
  /**
   * Logs in. Throws `LoginRefused` where it is. Aborting `signal` fails every call in flight, but
   * for a TDClient run, which may finish.
   */
  connect(signal: AbortSignal): Promise<Connection>;
  /**
   * Changes when the credentials do, so that a refused log-in is tried again only then. It is
   * stored, so it must not help to guess the secret.
   */
  credentialStamp(): Promise<string>;
}

/** Every call has a deadline. Calls may overlap. */
export interface Connection {
  readonly inbox: Inbox;
  readonly outbox: FolderOutbox | GatewayOutbox;
  /** Proves that the log-in and the folders work, and takes nothing. Returns what it saw. */
  check(options?: CheckOptions): Promise<Seen[]>;
  /** Never throws and never hangs. */
  close(): Promise<void>;
}

/** A line for the operator. */
export type Seen = string | { readonly warning: string };

export interface CheckOptions {
  /** In a folder outbox, also uploads a hidden file, gives it another hidden name and removes it. */
  readonly tryUpload?: boolean;
}

export interface RemoteFile {
  /** A plain name, chosen by the other side. Never part of a local path. */
  readonly name: string;
  readonly size: number;
  readonly modifiedMs: number;
}

export interface Inbox {
  /** No file may be read before the last one is archived: the server may offer each only once. */
  readonly oneFileAtATime?: boolean;
  /**
   * Where files must first be asked for by class: receives the wanted classes into the inbox, and
   * returns the classes left waiting. Listed files are then whole and need not settle.
   */
  collect?(wanted: (messageClass: string) => boolean): Promise<string[]>;
  /** Regular files only: no links, folders, hidden names or other writers' temporary names. */
  list(): Promise<RemoteFile[]>;
  /** The bytes from `offset` to `file.size`, or fewer if it shrank. Chunks are reused. */
  read(file: RemoteFile, offset: number): AsyncIterable<Buffer>;
  /** Undefined only on proof that the file is gone. */
  stat(name: string): Promise<RemoteFile | undefined>;
  /** Succeeds where the file is already gone. */
  remove(name: string): Promise<void>;
}

/** An outbox that files are put in under a hidden name, then renamed. */
export interface FolderOutbox {
  readonly kind: 'folder';
  /** How a name starts that the other side passes over. */
  readonly hiddenPrefix: string;
  /** False where files must be written under their real names. */
  readonly renames: boolean;
  /** On this host: tells the folder from another at the same path, as an unmounted share leaves. */
  inode?(): Promise<string>;
  /** Every name that the other side lists. Undefined where it refuses to list the folder. */
  names(): Promise<string[] | undefined>;
  /** False where the other side says that there is no such file, undefined where it will not say. */
  has(name: string): Promise<boolean | undefined>;
  /**
   * Resolves once the whole file is there, and synced where the other side can sync. Replaces what
   * an earlier attempt left under that name. Throws `NotDone` where no byte was taken.
   */
  put(name: string, content: AsyncIterable<Uint8Array>): Promise<void>;
  /** Throws `NameTaken` rather than replace a file, and `NotDone` where it certainly did not run. */
  rename(from: string, to: string): Promise<void>;
  /** Succeeds where the file is already gone. */
  remove(name: string): Promise<void>;
}

/** An outbox that takes a file in one step, which cannot be repeated safely. */
export interface GatewayOutbox {
  readonly kind: 'gateway';
  /**
   * Calls `beforeSending` at the last moment at which nothing has left. Throws only where it is
   * certain that nothing was sent.
   */
  send(
    content: AsyncIterable<Uint8Array>,
    address: Address,
    beforeSending: () => Promise<void>,
  ): Promise<
    { readonly outcome: 'sent' } | { readonly outcome: 'uncertain'; readonly reason: string }
  >;
}

/** The other side answered with a failure. It may have done part of what was asked, or all. */
export class Refused extends Error {
  override readonly name: string = 'Refused';
}

/** A refusal that certainly sent nothing. */
export class NotDone extends Refused {
  override readonly name: string = 'NotDone';
}

/** A rename was not tried, because another file has the name. */
export class NameTaken extends NotDone {
  override readonly name = 'NameTaken';
}

/** The other side refused the credentials. Three refusals lock a SAIG mailbox. */
export class LoginRefused extends Error {
  override readonly name = 'LoginRefused';
}
