import type { Chunks } from '../../text/chunks.js';
import { type LookupOptions, endpointOf } from './endpoint.js';
import { LookupError } from './error.js';
import { type LookupKind, call, layoutOf } from './lookup.js';
import type { LookupReply } from './reply.js';
import { readRequests } from './requests.js';

/** So many failures in a row suggest that the service is down, or refuses these credentials. */
export const MOST_FAILURES_IN_A_ROW = 5;

export interface Outcome {
  /** The request's line in the input. */
  readonly line: number;
  readonly result: LookupReply | LookupError | 'not-sent';
}

/** One outcome for each request in NDJSON, in order. None is sent unless all are valid. */
export async function* lookupEach(
  kind: LookupKind,
  input: Chunks,
  options: LookupOptions,
): AsyncGenerator<Outcome> {
  const layout = layoutOf(kind);
  const endpoint = await endpointOf(options);
  let failures = 0;
  for (const request of await readRequests(input, layout)) {
    if (failures === MOST_FAILURES_IN_A_ROW) {
      yield { line: request.line, result: 'not-sent' };
      continue;
    }
    const result = await call(endpoint, layout, request).catch((error: unknown) => {
      if (error instanceof LookupError) return error;
      throw error;
    });
    failures = result instanceof LookupError ? failures + 1 : 0;
    yield { line: request.line, result };
  }
}
