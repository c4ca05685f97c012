import { UsageError } from '../../system/errors.js';
import { isLoopback } from '../../system/loopback.js';

/** The URL, if it is safe to send an SSN to. No error quotes it, since it may hold a secret. */
export function checkUrl(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !['https:', 'http:'].includes(url.protocol)) {
    throw new UsageError('the URL must be complete, and start with https://');
  }
  if (url.username || url.password) {
    throw new UsageError(
      'the URL must hold no user name or password; put an Authorization header in the headers file',
    );
  }
  if (url.protocol === 'http:' && !isLoopback(url)) {
    throw new UsageError(
      'plain HTTP would expose SSNs, and is allowed only to localhost, 127.x.x.x and [::1]; use https://',
    );
  }
  return url;
}
