import { once } from 'node:events';
import { type AddressInfo, type Socket, connect, createServer } from 'node:net';

/** A TCP proxy on loopback that can delay, stall and reset what passes through it. */
export class FaultProxy {
  /** Connections accepted so far. */
  connections = 0;
  /** Bytes passed from the server to its clients so far. */
  bytesDown = 0;
  private stalled = false;
  private trigger: { atBytes: number; action: () => void } | undefined;
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer({ noDelay: true, allowHalfOpen: true }, (client) =>
    this.accept(client),
  );

  constructor(
    private readonly targetPort: number,
    private readonly roundTripMs: number,
  ) {}

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  async listen(): Promise<this> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    return this;
  }

  /** Swallows everything from now on, and keeps the connections open. */
  stall(): void {
    this.stalled = true;
  }

  /** Ends a stall. The connections that lost bytes to it are reset; new ones work. */
  resume(): void {
    this.reset();
    this.stalled = false;
  }

  /** Sends a TCP reset to both ends of every connection. */
  reset(): void {
    for (const socket of this.sockets) {
      if (socket.connecting || socket.writableEnded) socket.destroy();
      else socket.resetAndDestroy();
    }
    this.sockets.clear();
  }

  /** Calls `action` once, when the server has sent that many more bytes. */
  afterBytes(bytes: number, action: () => void): void {
    this.trigger = { atBytes: this.bytesDown + bytes, action };
  }

  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    this.reset();
    await closed;
  }

  private accept(client: Socket): void {
    this.connections++;
    const port = this.targetPort;
    const server = connect({ host: '127.0.0.1', port, noDelay: true, allowHalfOpen: true });
    server.on('data', (chunk) => this.count(chunk.length));
    this.relay(client, server);
    this.relay(server, client);
  }

  private count(bytes: number): void {
    this.bytesDown += bytes;
    if (!this.trigger || this.bytesDown < this.trigger.atBytes) return;
    const { action } = this.trigger;
    this.trigger = undefined;
    action();
  }

  private relay(from: Socket, to: Socket): void {
    // Timers of equal length fire in the order in which they were set.
    const later = (step: () => void) => {
      if (this.stalled) return;
      if (this.roundTripMs > 0) setTimeout(step, this.roundTripMs / 2);
      else step();
    };
    this.sockets.add(from);
    from.on('data', (chunk) => later(() => to.writable && to.write(chunk)));
    from.on('end', () => later(() => to.end()));
    from.on('error', () => later(() => to.destroy()));
    from.on('close', () => this.sockets.delete(from));
  }
}

/** Starts a proxy in front of a port of 127.0.0.1. */
export function startProxy(targetPort: number, { roundTripMs = 0 } = {}): Promise<FaultProxy> {
  return new FaultProxy(targetPort, roundTripMs).listen();
}
