import { Refused } from '../transport.js';

// Status codes of SFTP version 3.
export const END_OF_FILE = 1;
export const NO_SUCH_FILE = 2;
export const PERMISSION_DENIED = 3;
export const GENERAL_FAILURE = 4;
export const UNSUPPORTED = 8;

/** The server answered a request with a failure. The connection still works. */
export class RequestRefused extends Refused {
  override readonly name = 'RequestRefused';

  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

export function hasStatus(error: unknown, status: number): boolean {
  return error instanceof RequestRefused && error.status === status;
}

/** For `catch`: gives a refusal as the result, and throws any other error. */
export function refusal(error: unknown): RequestRefused {
  if (error instanceof RequestRefused) return error;
  throw error;
}

/** Puts a library's error, whose text the server may have chosen, in a form that is safe to log. */
export function serverError(context: string, cause: unknown): Error {
  const { message, code } = cause as { message?: string; code?: unknown };
  const reason = (message || String(code)).replace(/[^ -~]+/g, ' ').slice(0, 300);
  const text = `${context}: ${reason}`;
  return typeof code === 'number' ? new RequestRefused(text, code) : new Error(text);
}
