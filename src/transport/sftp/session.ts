import type { Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { SFTPWrapper } from 'ssh2';
import type SftpClient from 'ssh2-sftp-client';
import type { Watchdog } from '../watchdog.js';
import { type Abilities, abilitiesOf, widenWindow } from './channel.js';
import { Handles } from './handles.js';
import type { SftpSettings } from './settings.js';
import { serverError } from './status.js';

/** How long a server gets to say goodbye. */
const CLOSE_MS = 2000;

/**
 * Twice what OpenSSH's own client moves in a round trip. More is slower on a fast link: with 16 MiB
 * of replies queued, OpenSSH's server takes three times the CPU.
 */
const MAX_BYTES_IN_FLIGHT = 4 * 1024 * 1024;

interface Link {
  readonly socket: Socket;
  readonly client: SftpClient;
  readonly channel: SFTPWrapper;
  readonly watchdog: Watchdog;
  readonly ended: AbortSignal;
}

type Done<T> = (error?: Error | null, result?: T) => void;

/**
 * A logged-in connection whose every request has a deadline.
 *
 * Requests go to ssh2-sftp-client's raw channel. Its own methods keep one read in flight, hold a
 * listing of any length, report any failure as a missing file, and add listeners for each call.
 */
export class SftpSession {
  readonly abilities: Abilities;
  private readonly handles = new Handles();
  private lastTurn: Promise<void> = Promise.resolve();

  constructor(
    readonly peer: string,
    readonly settings: SftpSettings,
    private readonly link: Link,
  ) {
    this.abilities = abilitiesOf(link.channel);
    widenWindow(link.channel);
  }

  /** Waits, and throws as soon as the connection ends or saigd stops. */
  idle(ms: number): Promise<void> {
    return sleep(ms, undefined, { signal: this.link.ended });
  }

  /** `action` finishes the sentence "cannot …". */
  request<T = void>(action: string, send: (sftp: SFTPWrapper, done: Done<T>) => void): Promise<T> {
    const { socket, channel, watchdog } = this.link;
    // Requests that are made together leave in one write, and wake the server once.
    if (socket.writableCorked === 0) {
      socket.cork();
      process.nextTick(() => socket.uncork());
    }
    const answer = watchdog.guard(
      () =>
        new Promise<T>((resolve, reject) => {
          send(channel, (error, result) =>
            error
              ? reject(serverError(`cannot ${action} on ${this.peer}`, error))
              : resolve(result as T),
          );
        }),
    );
    // Requests overlap, so one may fail before, or without, being awaited.
    answer.catch(() => undefined);
    return answer;
  }

  /** A request that opens a file or a folder. Each handle must go to `closeHandle` once. */
  openHandle(
    action: string,
    send: (sftp: SFTPWrapper, done: Done<Buffer>) => void,
  ): Promise<Buffer> {
    return this.handles.open(() => this.request(action, send));
  }

  closeHandle(path: string, handle: Buffer): Promise<void> {
    return this.handles.close(() =>
      this.request(`close ${path}`, (sftp, done) => sftp.close(handle, done)),
    );
  }

  /** How many requests of this size one transfer keeps in flight. */
  depthFor(requestBytes: number): number {
    return Math.min(this.settings.concurrentReads, Math.floor(MAX_BYTES_IN_FLIGHT / requestBytes));
  }

  /** Waits until a file may be opened. The function returned gives the turn back. */
  async takeTurn(): Promise<() => void> {
    let release = (): void => undefined;
    if (this.settings.concurrentReads > 1) return release;
    const previous = this.lastTurn;
    this.lastTurn = new Promise((resolve) => (release = resolve));
    await previous;
    return release;
  }

  async close(): Promise<void> {
    const { client, watchdog } = this.link;
    const hangUp = (): void => watchdog.fail(new Error('the connection is closed'));
    const timer = setTimeout(hangUp, CLOSE_MS);
    await watchdog.guard(() => client.end()).catch(() => undefined);
    clearTimeout(timer);
    hangUp();
  }
}
