import { userInfo } from 'node:os';
import { Option } from 'commander';

export interface ConfigOption {
  readonly config: string;
}

export interface ReportOptions extends ConfigOption {
  readonly json?: boolean;
}

export function configOption(): Option {
  return new Option('-c, --config <file>', 'the settings')
    .env('SAIGD_CONFIG')
    .default('/etc/saigd/saigd.yaml');
}

/** Who is running the command, for the ledger. Under sudo, the person behind it. */
export function actor(): string {
  try {
    return process.env.SUDO_USER ?? userInfo().username;
  } catch {
    return `uid ${process.getuid?.()}`; // A container may have no name for its user.
  }
}
