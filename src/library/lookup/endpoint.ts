import type { SecureContext } from 'node:tls';
import { UsageError } from '../../system/errors.js';
import { contentType, parseHeaders } from './headers.js';
import { readOptionFile } from './option-file.js';
import { type TlsFiles, secureContextOf } from './tls.js';
import { checkUrl } from './url.js';

const USUAL_TIMEOUT_SECONDS = 30;
const LONGEST_TIMEOUT_SECONDS = 3600;

export interface LookupOptions extends TlsFiles {
  /** The service's address: HTTPS, or plain HTTP on loopback. */
  readonly url: string;
  /** The SOAP action. None is sent unless set. */
  readonly action?: string;
  /** A file of extra HTTP headers, with a `Name: value` on each line. */
  readonly headersFile?: string;
  /** For the whole call, from finding the host to the reply's last byte. 30 unless set. */
  readonly timeoutSeconds?: number;
  readonly signal?: AbortSignal;
}

/** Options that have been checked, with their files read. */
export interface Endpoint {
  readonly url: URL;
  readonly headers: Readonly<Record<string, string>>;
  /** Undefined for plain HTTP. */
  readonly secureContext: SecureContext | undefined;
  readonly timeoutSeconds: number;
  readonly signal: AbortSignal | undefined;
}

/** Connects to nothing. Throws a UsageError. */
export async function endpointOf(options: LookupOptions): Promise<Endpoint> {
  const { headersFile, timeoutSeconds = USUAL_TIMEOUT_SECONDS, signal } = options;
  const url = checkUrl(options.url);
  if (!(timeoutSeconds > 0 && timeoutSeconds <= LONGEST_TIMEOUT_SECONDS)) {
    throw new UsageError(
      `the timeout must be a number of seconds above 0, and at most ${LONGEST_TIMEOUT_SECONDS}`,
    );
  }
  const secure = url.protocol === 'https:';
  const { certFile, keyFile, passphraseFile, caFile } = options;
  if (!secure && (certFile ?? keyFile ?? passphraseFile ?? caFile) !== undefined) {
    throw new UsageError('a certificate, a key or a CA needs a URL that starts with https://');
  }
  const headers = {
    Accept: 'application/soap+xml',
    'Accept-Encoding': 'identity',
    'Content-Type': contentType(options.action),
    ...(headersFile !== undefined && parseHeaders(await readOptionFile(headersFile, 'headers'))),
  };
  const secureContext = secure ? await secureContextOf(options) : undefined;
  return { url, headers, secureContext, timeoutSeconds, signal };
}
