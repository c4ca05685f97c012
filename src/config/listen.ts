import { z } from 'zod';
import { hostNameIn } from '../system/host-name.js';
import { flag, oneOrMore, text, wholeNumber } from '../yaml/scalars.js';

export interface Listen {
  readonly host: string;
  readonly port: number;
  /** Unset, the status page is served on loopback alone. */
  readonly page?: boolean;
  readonly hostNames: readonly string[];
  readonly showNames: boolean;
}

const hostName = text.refine(
  (name) => hostNameIn(name) !== undefined,
  'must be a host name or an address, such as saigd.example.edu, with no https:// and no *',
);

export const listenSchema: z.ZodType<Listen> = z.strictObject({
  host: text.default('127.0.0.1'),
  port: wholeNumber(0, 65_535).default(9724),
  page: flag.optional(),
  hostNames: z.union([z.tuple([]), oneOrMore(hostName)]).default([]),
  showNames: flag.default(false),
});
