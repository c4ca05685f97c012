import { directoryTransport } from './directory.js';
import type { TransportSettings } from './settings.js';
import { sftpTransport } from './sftp/sftp-transport.js';
import { tdclientTransport } from './tdclient/tdclient-transport.js';
import type { Transport, TransportContext } from './transport.js';

/** Touches neither disk nor network until the transport is used. */
export function createTransport(settings: TransportSettings, context: TransportContext): Transport {
  switch (settings.type) {
    case 'sftp':
      return sftpTransport(settings, context);
    case 'directory':
      return directoryTransport(settings, context);
    case 'tdclient':
      return tdclientTransport(settings, context);
  }
}
