import { readFileSync } from 'node:fs';
import { describeError, errorCode } from './errors.js';

/** Where a PostgreSQL server's URL is kept. Exactly one of the two is set. */
export interface PostgresSource {
  readonly urlEnv?: string;
  readonly urlFile?: string;
}

// Past a stray `/`, `?` or `#`, a piece of a password would be taken for a host or a database,
// which errors quote.
const URL_SHAPE = /^postgres(ql)?:\/\/[^/?#\n]*([/?][^@#\n]*)?$/;

/** Reads the URL afresh, so that a changed password needs no restart. */
export function postgresUrl({ urlEnv, urlFile }: PostgresSource): string {
  const place = urlFile ?? `the environment variable ${urlEnv}`;
  // `trim` takes a byte order mark too.
  const url = (urlFile ? readFileSync(urlFile, 'utf8') : process.env[urlEnv!])?.trim();
  if (!url) throw new Error(`${place} holds no PostgreSQL URL`);
  if (URL_SHAPE.test(url)) return url;
  throw new Error(
    `${place} must hold postgres://user:password@host:port/database, with any @ / ? or # in a part percent-encoded`,
  );
}

/** The SQLSTATE classes whose messages speak of the server, the session or the schema alone. */
const QUOTES_NO_VALUE = /^(08|0A|23|25|28|3D|3F|40|42|53|54|55|57|58)/;

/**
 * An error from `pg` as one that may be logged. It keeps the `code`. The server's detail and
 * context are dropped, and so is any message that could quote a row.
 */
export function safePostgresError(error: unknown): Error {
  const code = errorCode(error);
  return Object.assign(new Error(`PostgreSQL: ${safeMessage(error, code)}`), { code });
}

function safeMessage(error: unknown, code = ''): string {
  if (error instanceof AggregateError) return error.errors.map(describeError).join(', ');
  const { severity, where = '' } = (error ?? {}) as { severity?: string; where?: string };
  if (severity === undefined) return describeError(error).replace(/^PostgreSQL: /, '');
  // A trigger's function can raise any text under any code.
  const fromFunction = where !== '' && !/^COPY [^\n]*$/.test(where);
  if (QUOTES_NO_VALUE.test(code) && !fromFunction) return describeError(error);
  return `error ${code}; its text could quote a record, so see the server's log`;
}
