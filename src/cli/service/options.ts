import { userInfo } from 'node:os';
import { InvalidArgumentError, Option } from 'commander';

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

export function jsonOption(): Option {
  return new Option('--json', 'print JSON, for scripts');
}

export function positiveNumber(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text))
    throw new InvalidArgumentError('It must be a whole number from 1.');
  return Number(text);
}

/** Who is running the command, for the ledger. Under sudo, the person behind it. */
export function actor(): string {
  try {
    return process.env.SUDO_USER ?? userInfo().username;
  } catch {
    return `uid ${process.getuid?.()}`; // A container may have no name for its user.
  }
}
