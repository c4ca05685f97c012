import type { Client, ClientConfig } from 'pg';
import { errorCode } from './errors.js';
import { LoginFailure, logIn } from './postgres-login.js';
import { tlsPlan } from './postgres-tls.js';
import {
  type Server,
  type UrlParameters,
  choice,
  parameter,
  parseUrl,
  serversOf,
} from './postgres-url.js';
import { safePostgresError } from './postgres.js';

const TARGETS = ['any', 'read-write', 'read-only', 'primary', 'standby', 'prefer-standby'] as const;

type Target = Exclude<(typeof TARGETS)[number], 'prefer-standby'>;

/** The parameters that pg takes under the same name. */
const PASSED_ON = [
  'user',
  'password',
  'options',
  'application_name',
  'fallback_application_name',
  'client_encoding',
  'sslnegotiation',
  'statement_timeout',
  'lock_timeout',
  'idle_in_transaction_session_timeout',
  'query_timeout',
];

/** What pg_hba.conf and a pooler refuse a connection with, for having TLS or for lacking it. */
const WRONG_WAY = ['28000', '08P01'];
const STARTING_OR_STOPPING = '57P03';

export interface ConnectOptions {
  /** pg's settings. The URL overrides them. */
  readonly config: ClientConfig;
  /** For all servers together. Each has an equal share, so that a silent one hides no other. */
  readonly deadlineMs: number;
  readonly signal?: AbortSignal;
}

/** Connects as psql does: to the first of a URL's servers that answers and is of the wanted kind. */
export async function connectPostgres(text: string, options: ConnectOptions): Promise<Client> {
  const url = parseUrl(text);
  const servers = serversOf(url);
  const wanted = choice(url, 'target_session_attrs', TARGETS) ?? 'any';
  const targets: Target[] = wanted === 'prefer-standby' ? ['standby', 'any'] : [wanted];
  const tries = targets.flatMap((target) => servers.map((server) => ({ target, server })));
  const askedMs = Number(parameter(url, 'connect_timeout')) * 1000;
  const deadlineMs = Math.min(options.deadlineMs / tries.length, askedMs > 0 ? askedMs : Infinity);

  const failures: string[] = [];
  for (const { target, server } of tries) {
    try {
      return await connectTo(url, server, target, { ...options, deadlineMs });
    } catch (error) {
      if (!(error instanceof LoginFailure)) throw error;
      options.signal?.throwIfAborted();
      if (tries.length === 1) throw error.cause;
      failures.push(`${server.host}:${server.port}: ${reasonOf(error)}`);
      // As in libpq, a server's refusal is final: the others have the same roles and passwords.
      if ('severity' in error.cause && errorCode(error.cause) !== STARTING_OR_STOPPING) break;
    }
  }
  throw new Error(failures.join('; '));
}

/** With TLS, without it, or the one and then the other. */
async function connectTo(
  url: UrlParameters,
  server: Server,
  target: Target,
  { config, deadlineMs, signal }: ConnectOptions,
): Promise<Client> {
  const { ways, advice } = tlsPlan(url, server);
  const settings: ClientConfig = {
    ...config,
    ...Object.fromEntries([...url].filter(([key]) => PASSED_ON.includes(key))),
    host: server.address,
    port: server.port,
    database: url.get('dbname'),
    enableChannelBinding:
      choice(url, 'channel_binding', ['disable', 'prefer', 'require']) === 'require',
  };
  const end = new AbortController();
  const stop = (): void => end.abort(signal?.reason);
  const late = new Error(`no answer in ${Math.round(deadlineMs / 100) / 10} s`);
  signal?.throwIfAborted();
  const timer = setTimeout(() => end.abort(late), deadlineMs);
  signal?.addEventListener('abort', stop);

  const failures: LoginFailure[] = [];
  try {
    for (const ssl of ways) {
      try {
        return await logIn({ ...settings, ssl }, end.signal, (client) =>
          requireKind(client, target),
        );
      } catch (error) {
        if (!(error instanceof LoginFailure)) throw error;
        failures.push(error);
        const mayBeTheWay =
          error.stage === 'securing' || WRONG_WAY.includes(errorCode(error.cause) ?? '');
        if (end.signal.aborted || !mayBeTheWay) break;
      }
    }
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener('abort', stop);
  }

  // What the server said tells more than that TLS could not be had.
  const failure = failures.find(({ stage }) => stage === 'logging in') ?? failures.at(-1)!;
  if (failure.stage !== 'securing' || !advice || end.signal.aborted) throw failure;
  throw new LoginFailure('securing', new Error(`${reasonOf(failure)}; ${advice}`));
}

async function requireKind(client: Client, target: Target): Promise<void> {
  if (target === 'any') return;
  const { rows } = await client.query<{ kinds: string[] }>(
    `select array[
       case when pg_is_in_recovery() then 'standby' else 'primary' end,
       case current_setting('transaction_read_only') when 'on' then 'read-only' else 'read-write' end
     ] as kinds`,
  );
  if (!rows[0]?.kinds.includes(target))
    throw new Error(`the server is not ${target}, as target_session_attrs asks`);
}

function reasonOf({ cause }: LoginFailure): string {
  return safePostgresError(cause).message.replace(/^PostgreSQL: /, '');
}
