import { readFileSync } from 'node:fs';
import { errorCode } from '../../system/errors.js';
import { isLoopback } from '../../system/loopback.js';

/** Its message is saigd's own, and quotes neither the URL nor the server. */
export class NotSent extends Error {
  override readonly name = 'NotSent';
}

export interface Server {
  readonly url: URL;
  /** An IPv6 address has no brackets. */
  readonly host: string;
  readonly isLoopback: boolean;
  readonly login?: { readonly user: string; readonly pass: string };
}

/** Reads a URL afresh, so that a changed secret needs no restart. `form` is what it must look like. */
export function serverAt(
  file: string | undefined,
  variable: string | undefined,
  shape: RegExp,
  form: string,
): Server {
  const place = file ?? `the environment variable ${variable}`;
  const text = (file ? read(file) : process.env[variable!])?.trim();
  if (!text) throw new NotSent(`${place} holds no URL`);
  try {
    const url = new URL(shape.test(text) ? text : '');
    const host = url.hostname.toLowerCase().replace(/^\[|\]$/g, '');
    const [user, pass] = [decodeURIComponent(url.username), decodeURIComponent(url.password)];
    const login = user || pass ? { user, pass } : undefined;
    return { url, host, isLoopback: isLoopback(url), login };
  } catch {
    throw new NotSent(`${place} must hold ${form}`);
  }
}

function read(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch (error) {
    throw new NotSent(`${file} cannot be read (${errorCode(error)})`);
  }
}
