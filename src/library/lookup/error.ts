export type LookupFailure = 'connection' | 'timeout' | 'http' | 'fault' | 'system-error' | 'reply';

/** What a SOAP fault said. Any of it may echo the request, so keep it out of logs. */
export interface SoapFault {
  readonly code: string | null;
  readonly subcode: string | null;
  readonly reason: string | null;
  readonly detail: string | null;
}

/**
 * A call gave no answer. The message is saigd's own, and there is no `cause`, since Node's errors
 * can hold the reply's bytes.
 */
export class LookupError extends Error {
  override readonly name: string = 'LookupError';
  readonly #fault: SoapFault | undefined;

  constructor(
    readonly failure: LookupFailure,
    message: string,
    fault?: SoapFault,
  ) {
    super(message);
    this.#fault = fault;
  }

  /** Not a property of its own, so that printing or logging the error leaves it out. */
  get fault(): SoapFault | undefined {
    return this.#fault;
  }
}
