import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { type AuthContext, type SFTPWrapper, utils } from 'ssh2';
import { GatewayFiles, type Request } from '../../src/demo/gateway-files.js';
import { Gateway } from '../../src/demo/gateway.js';
import type { SftpSettings } from '../../src/transport/sftp/settings.js';

export const STATUS = utils.sftp.STATUS_CODE;
export const USERNAME = 'tg50012';
export const PASSWORD = 'canary-Pa55word';

/** One request, held until a fault answers it, serves it or drops it. */
export interface Call {
  readonly id: number;
  /** As ssh2 gives them: `[path, …]`, or `[handle, position, length or data]`. May be changed. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  readonly args: any[];
  readonly sftp: SFTPWrapper;
  /** Lets the real server answer. */
  serve(): void;
  refuse(status?: number, message?: string): void;
}

/** The demo's gateway, with a hook in front of each request. */
export class FaultyServer extends Gateway {
  /** May be changed at any time. A request without one is served. */
  faults: Partial<Record<Request, (call: Call) => void>> = {};
  /** Replaces the check of credentials. */
  login: ((request: AuthContext) => void) | undefined;
  /** The name of each request so far, and the method of each step of a log-in. */
  readonly requests: Request[] = [];
  readonly logins: string[] = [];

  /** Local paths of the remote `/inbox` and `/outbox`. */
  readonly inbox = path.join(this.options.root, 'inbox');
  readonly outbox = path.join(this.options.root, 'outbox');
  readonly passwordFile = path.join(this.options.root, 'password');

  /** Transport settings that reach this server. */
  settings(changes: Partial<SftpSettings> = {}): SftpSettings {
    return {
      type: 'sftp',
      host: '127.0.0.1',
      port: this.port,
      username: USERNAME,
      passwordFile: this.passwordFile,
      hostKey: [this.fingerprint],
      inbox: '/inbox',
      outbox: '/outbox',
      mode: 0o600,
      hiddenPrefix: '.',
      rename: true,
      timeoutSeconds: 60,
      concurrentReads: 16,
      ...changes,
    };
  }

  protected override authenticate(request: AuthContext): void {
    this.logins.push(request.method);
    if (this.login) this.login(request);
    else super.authenticate(request);
  }

  protected override openFiles(sftp: SFTPWrapper): GatewayFiles {
    return new FaultyFiles(sftp, this.options.root, this);
  }
}

class FaultyFiles extends GatewayFiles {
  constructor(
    sftp: SFTPWrapper,
    root: string,
    private readonly server: FaultyServer,
  ) {
    super(sftp, root);
  }

  protected override answer(request: Request, id: number, args: unknown[]): void {
    const { sftp, server } = this;
    const serve = () => super.answer(request, id, args);
    const refuse = (status = STATUS.FAILURE, message?: string) => sftp.status(id, status, message);
    server.requests.push(request);
    (server.faults[request] ?? serve)({ id, args, sftp, serve, refuse });
  }
}

/** Starts a server over `root`, and makes its inbox, outbox and password file there. */
export function startSftpServer(root: string, { publicKey }: { publicKey?: string } = {}) {
  const server = new FaultyServer({ root, username: USERNAME, password: PASSWORD, publicKey });
  mkdirSync(server.inbox, { recursive: true });
  mkdirSync(server.outbox, { recursive: true });
  writeFileSync(server.passwordFile, `${PASSWORD}\n`, { mode: 0o600 });
  return server.listen();
}
