import { isIPv6 } from 'node:net';

const NAME_AND_PORT = /^([\w.-]+|\[[\da-f:.]+\])(:\d{1,5})?$/i;

/** The name or address in `Example.edu:443` or `::1`, in the one spelling that browsers send. */
export function hostNameIn(text: string): string | undefined {
  const name = isIPv6(text) ? `[${text}]` : NAME_AND_PORT.exec(text)?.[1];
  if (!name || !URL.canParse(`http://${name}`)) return undefined;
  return new URL(`http://${name}`).hostname.replace(/\.$/, '');
}

export function addressWithPort(host: string, port: number): string {
  return `${isIPv6(host) ? `[${host}]` : host}:${port}`;
}
