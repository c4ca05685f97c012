import type { SFTPWrapper } from 'ssh2';

/** What every server must take, less room for a packet's other fields. */
const SAFE_REQUEST_BYTES = 31 * 1024;

/** ssh2 drops the connection on a packet of more than 256 KiB. */
const MAX_REQUEST_BYTES = 255 * 1024;

const EXTRA_WINDOW_BYTES = 32 * 1024 * 1024;

/**
 * The parts of ssh2's SFTP channel that it does not publish, all used here and nowhere else.
 * Should a release drop one, transfers get slower and stay correct.
 */
interface Unpublished {
  _maxReadLen?: number;
  _maxWriteLen?: number;
  _extensions?: Record<string, string>;
  _protocol?: { channelWindowAdjust?(channel: number, bytes: number): void };
  outgoing?: { id: number };
}

export interface Abilities {
  /** The most that one request carries. ssh2 would split a longer one and send it piecemeal. */
  readonly readBytes: number;
  readonly writeBytes: number;
  readonly canSync: boolean;
}

export function abilitiesOf(channel: SFTPWrapper): Abilities {
  const { _maxReadLen, _maxWriteLen, _extensions } = channel as Unpublished;
  return {
    readBytes: Math.min(_maxReadLen ?? SAFE_REQUEST_BYTES, MAX_REQUEST_BYTES),
    writeBytes: Math.min(_maxWriteLen ?? SAFE_REQUEST_BYTES, MAX_REQUEST_BYTES),
    canSync: _extensions?.['fsync@openssh.com'] === '1',
  };
}

/**
 * ssh2 lets a server send 1 to 2 MiB a round trip, which is 20 to 40 MB/s at 50 ms. This grants
 * more, once and unknown to ssh2, which goes on returning whatever is used. Memory stays bounded,
 * because a server sends only what was asked for.
 */
export function widenWindow(channel: SFTPWrapper): void {
  const { _protocol, outgoing } = channel as Unpublished;
  if (outgoing) _protocol?.channelWindowAdjust?.(outgoing.id, EXTRA_WINDOW_BYTES);
}
