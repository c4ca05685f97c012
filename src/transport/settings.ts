/** Paths are absolute, and defaults are filled in. docs/configuration.md explains each key. */
export type TransportSettings = SftpSettings | DirectorySettings | TdclientSettings;

export interface SftpSettings {
  readonly type: 'sftp';
  readonly host: string;
  readonly port: number;
  readonly username: string;
  readonly privateKeyFile?: string;
  readonly passphraseFile?: string;
  readonly passwordFile?: string;
  readonly passwordEnv?: string;
  /** `SHA256:…` fingerprints, any of which is accepted. */
  readonly hostKey?: readonly string[];
  readonly knownHostsFile?: string;
  readonly inbox: string;
  readonly outbox?: string;
  readonly mode: number;
  /** How long any one call may go without an answer. */
  readonly timeoutSeconds: number;
  /** Reads in flight. 1 also keeps one file open at a time, for servers that need that. */
  readonly concurrentReads: number;
}

export interface DirectorySettings {
  readonly type: 'directory';
  readonly inbox: string;
  readonly outbox?: string;
  readonly mode: number;
}

export interface TdclientSettings {
  readonly type: 'tdclient';
  readonly installDir: string;
  readonly network: string;
  readonly secfile?: string;
  readonly timeoutSeconds: number;
}
