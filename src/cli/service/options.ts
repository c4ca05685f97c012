import { Option } from 'commander';
import { servicePath } from '../../system/installation.js';

export interface ConfigOption {
  readonly config: string;
}

export interface ReportOptions extends ConfigOption {
  readonly json?: boolean;
}

export function configOption(): Option {
  return new Option('-c, --config <file>', 'the settings file')
    .env('SAIGD_CONFIG')
    .default(servicePath('/etc/saigd/saigd.yaml'));
}
