import { createHash, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { type AddressInfo, type Socket, createServer } from 'node:net';
import { type AuthContext, type ParsedKey, type SFTPWrapper, Server, utils } from 'ssh2';
import { describeHostKey } from '../transport/sftp/host-keys.js';
import { GatewayFiles } from './gateway-files.js';

export interface GatewayOptions {
  /** The folder that clients see as `/`. */
  readonly root: string;
  readonly username: string;
  readonly password?: string;
  /** In the form of an authorized_keys line. */
  readonly publicKey?: string;
}

export interface KeyPair {
  readonly privateKey: string;
  readonly publicKey: string;
  readonly fingerprint: string;
}

/** A new key pair. It is ECDSA because ssh2 cannot read back 1 in 256 of its own Ed25519 keys. */
export function generateKey(): KeyPair {
  const pair = utils.generateKeyPairSync('ecdsa', { bits: 256 });
  const { fingerprint } = describeHostKey(parseKey(pair.public).getPublicSSH());
  return { privateKey: pair.private, publicKey: pair.public, fingerprint };
}

/** An SFTP server on loopback that stands in for a site's managed-transfer service. */
export class Gateway {
  readonly hostKey = generateKey();
  private readonly sockets = new Set<Socket>();
  private readonly listener = createServer({ noDelay: true });

  constructor(protected readonly options: GatewayOptions) {}

  get port(): number {
    return (this.listener.address() as AddressInfo).port;
  }

  get fingerprint(): string {
    return this.hostKey.fingerprint;
  }

  async listen(): Promise<this> {
    const server = new Server({ hostKeys: [this.hostKey.privateKey] }, (client) => {
      client.on('error', () => undefined); // A client that goes away is no fault of the server's.
      client.on('authentication', (request) => this.authenticate(request));
      client.on('session', (accept) => {
        accept().on('sftp', (acceptSftp) => {
          const sftp = acceptSftp();
          const files = this.openFiles(sftp).serve();
          client.once('close', () => files.closeAll());
        });
      });
    });
    this.listener.on('connection', (socket) => {
      this.sockets.add(socket.once('close', () => this.sockets.delete(socket)));
      server.injectSocket(socket);
    });
    await once(this.listener.listen(0, '127.0.0.1'), 'listening');
    return this;
  }

  /** Stops listening and drops every client. */
  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.listener.close(resolve));
    for (const socket of this.sockets) socket.destroy();
    await closed;
  }

  protected openFiles(sftp: SFTPWrapper): GatewayFiles {
    return new GatewayFiles(sftp, this.options.root);
  }

  protected authenticate(request: AuthContext): void {
    if (this.admits(request)) request.accept();
    else request.reject(['publickey', 'password']);
  }

  private admits(request: AuthContext): boolean {
    const { username, password, publicKey } = this.options;
    if (request.username !== username) return false;
    if (request.method === 'password' && password !== undefined) {
      return timingSafeEqual(sha256(request.password), sha256(password));
    }
    if (request.method !== 'publickey' || publicKey === undefined) return false;
    const key = parseKey(publicKey);
    if (!key.getPublicSSH().equals(request.key.data)) return false;
    // Without a signature, the client only asks whether this key would do.
    const { blob, signature, hashAlgo } = request;
    return !signature || (blob !== undefined && key.verify(blob, signature, hashAlgo) === true);
  }
}

export function startGateway(options: GatewayOptions): Promise<Gateway> {
  return new Gateway(options).listen();
}

function parseKey(text: string): ParsedKey {
  const key = utils.parseKey(text);
  if ('type' in key) return key;
  throw key;
}

function sha256(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
