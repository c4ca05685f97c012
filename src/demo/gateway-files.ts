import fs from 'node:fs';
import path from 'node:path';
import { type Attributes, type FileEntry, type SFTPWrapper, utils } from 'ssh2';
import { errorCode } from '../system/errors.js';

const { STATUS_CODE, flagsToString } = utils.sftp;

const NAMES_PER_REPLY = 100;
const MAX_READ_BYTES = 64 * 1024;

const STATUS_OF_ERROR: Partial<Record<string, number>> = {
  ENOENT: STATUS_CODE.NO_SUCH_FILE,
  EACCES: STATUS_CODE.PERMISSION_DENIED,
};

/** The requests that are served, each by the method of its name. ssh2 refuses the rest. */
const REQUESTS = [
  'open',
  'read',
  'write',
  'close',
  'opendir',
  'readdir',
  'stat',
  'lstat',
  'realpath',
  'rename',
  'remove',
] as const;

export type Request = (typeof REQUESTS)[number];

/**
 * One SFTP version 3 session over a real folder. Its calls are synchronous, which answers requests
 * in the order that the protocol asks for.
 */
export class GatewayFiles {
  private readonly files = new Map<string, number>();
  private readonly listings = new Map<string, { folder: string; names: string[] }>();
  private handles = 0;

  constructor(
    protected readonly sftp: SFTPWrapper,
    private readonly root: string,
  ) {}

  serve(): this {
    this.sftp.on('error', () => this.closeAll());
    for (const request of REQUESTS) {
      this.sftp.on(request.toUpperCase(), (id: number, ...args: unknown[]) =>
        this.answer(request, id, args),
      );
    }
    return this;
  }

  closeAll(): void {
    for (const descriptor of this.files.values()) fs.closeSync(descriptor);
    this.files.clear();
  }

  protected answer(request: Request, id: number, args: unknown[]): void {
    try {
      (this[request] as (id: number, ...args: unknown[]) => void)(id, ...args);
    } catch (error) {
      this.sftp.status(id, STATUS_OF_ERROR[errorCode(error) ?? ''] ?? STATUS_CODE.FAILURE);
    }
  }

  protected open(id: number, name: string, flags: number, { mode }: Partial<Attributes>): void {
    const descriptor = fs.openSync(this.local(name), flagsToString(flags) ?? 'r', mode);
    this.files.set(this.newHandle(id), descriptor);
  }

  protected read(id: number, handle: Buffer, position: number, length: number): void {
    const buffer = Buffer.allocUnsafe(Math.min(length, MAX_READ_BYTES));
    const bytes = fs.readSync(opened(this.files, handle), buffer, 0, buffer.length, position);
    if (bytes === 0) this.sftp.status(id, STATUS_CODE.EOF);
    else this.sftp.data(id, buffer.subarray(0, bytes));
  }

  protected write(id: number, handle: Buffer, position: number, data: Buffer): void {
    const bytes = fs.writeSync(opened(this.files, handle), data, 0, data.length, position);
    this.sftp.status(id, bytes === data.length ? STATUS_CODE.OK : STATUS_CODE.FAILURE);
  }

  protected close(id: number, handle: Buffer): void {
    if (!this.listings.delete(handle.toString())) {
      fs.closeSync(opened(this.files, handle));
      this.files.delete(handle.toString());
    }
    this.sftp.status(id, STATUS_CODE.OK);
  }

  protected opendir(id: number, name: string): void {
    const folder = this.local(name);
    const names = fs.readdirSync(folder);
    this.listings.set(this.newHandle(id), { folder, names });
  }

  protected readdir(id: number, handle: Buffer): void {
    const { folder, names } = opened(this.listings, handle);
    if (names.length === 0) return this.sftp.status(id, STATUS_CODE.EOF);
    const entries = names.splice(-NAMES_PER_REPLY).flatMap((filename): FileEntry[] => {
      const stats = fs.lstatSync(path.join(folder, filename), { throwIfNoEntry: false });
      return stats ? [{ filename, longname: filename, attrs: attributesOf(stats) }] : [];
    });
    this.sftp.name(id, entries);
  }

  protected stat(id: number, name: string): void {
    this.sftp.attrs(id, attributesOf(fs.statSync(this.local(name))));
  }

  protected lstat(id: number, name: string): void {
    this.sftp.attrs(id, attributesOf(fs.lstatSync(this.local(name))));
  }

  protected realpath(id: number, name: string): void {
    const filename = path.posix.resolve('/', name);
    const attrs = attributesOf(fs.statSync(this.local(name)));
    this.sftp.name(id, [{ filename, longname: filename, attrs }]);
  }

  protected rename(id: number, from: string, to: string): void {
    if (fs.existsSync(this.local(to))) return this.sftp.status(id, STATUS_CODE.FAILURE);
    fs.renameSync(this.local(from), this.local(to));
    this.sftp.status(id, STATUS_CODE.OK);
  }

  protected remove(id: number, name: string): void {
    fs.unlinkSync(this.local(name));
    this.sftp.status(id, STATUS_CODE.OK);
  }

  /** Resolved against `/` first, so that no `..` leads out of the root. */
  private local(name: string): string {
    return path.join(this.root, path.posix.resolve('/', name));
  }

  private newHandle(id: number): string {
    const handle = String(this.handles++);
    this.sftp.handle(id, Buffer.from(handle));
    return handle;
  }
}

function opened<T>(handles: Map<string, T>, handle: Buffer): T {
  const found = handles.get(handle.toString());
  if (found === undefined) throw new Error('no such handle');
  return found;
}

function attributesOf({ mode, uid, gid, size, atimeMs, mtimeMs }: fs.Stats): Attributes {
  const [atime, mtime] = [Math.floor(atimeMs / 1000), Math.floor(mtimeMs / 1000)];
  return { mode, uid, gid, size, atime, mtime };
}
