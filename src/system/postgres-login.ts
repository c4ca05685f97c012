import { Client, type ClientConfig } from 'pg';

/** How far a log-in came. */
export type Stage = 'connecting' | 'securing' | 'logging in';

export class LoginFailure extends Error {
  override readonly name = 'LoginFailure';

  constructor(
    readonly stage: Stage,
    override readonly cause: Error,
  ) {
    super(cause.message);
  }
}

const BOUND_MECHANISM = 'SCRAM-SHA-256-PLUS';

/** Logs in to one server in one way, and runs `vet` on the connection. Throws `LoginFailure`. */
export async function logIn(
  config: ClientConfig,
  signal: AbortSignal,
  vet: (client: Client) => Promise<void>,
): Promise<Client> {
  const client = new Client(config).on('error', () => undefined);
  const { connection } = client;
  let stage: Stage = 'connecting';
  let failure: Error | undefined;
  const fail = (error: Error): void => {
    failure ??= error;
    connection.stream.destroy();
  };
  const abort = (): void => fail(signal.reason as Error);

  connection.once('connect', () => (stage = config.ssl ? 'securing' : 'logging in'));
  connection.once('sslconnect', () =>
    connection.stream.once('secureConnect', () => (stage = 'logging in')),
  );
  if (config.enableChannelBinding) requireChannelBinding(client, fail);
  signal.addEventListener('abort', abort);
  try {
    signal.throwIfAborted();
    await client.connect();
    await vet(client);
    if (failure) throw failure;
    return client;
  } catch (error) {
    connection.stream.destroy();
    throw new LoginFailure(stage, failure ?? (error as Error));
  } finally {
    signal.removeEventListener('abort', abort);
  }
}

/** pg binds where it can. This hangs up, before any password is sent, where it cannot. */
function requireChannelBinding({ connection, ssl }: Client, fail: (error: Error) => void): void {
  const refuse = (): void =>
    fail(new Error('channel_binding=require needs TLS and a SCRAM password on the server'));
  let proven = false;
  connection
    .on('authenticationCleartextPassword', refuse)
    .on('authenticationMD5Password', refuse)
    .on('authenticationSASL', ({ mechanisms }: { mechanisms: string[] }) => {
      if (!ssl || !mechanisms.includes(BOUND_MECHANISM)) refuse();
    })
    .on('authenticationSASLFinal', () => (proven = true))
    .on('authenticationOk', () => proven || refuse());
}
