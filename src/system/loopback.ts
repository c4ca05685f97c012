import { isIPv4 } from 'node:net';

/** Whether a URL names this machine's own loopback address. */
export function isLoopback({ hostname }: URL): boolean {
  const host = hostname.toLowerCase();
  return host === 'localhost' || host === '[::1]' || (isIPv4(host) && host.startsWith('127.'));
}
