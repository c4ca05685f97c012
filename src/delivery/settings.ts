export type DeliverySettings = FileSettings | CommandSettings | PostgresSettings;

export interface FileSettings {
  readonly type: 'ndjson' | 'csv' | 'raw';
  readonly dir: string;
  readonly mode: number;
  readonly escapeFormulas?: boolean;
}

export interface CommandSettings {
  readonly type: 'command';
  readonly command: readonly string[];
  readonly timeoutSeconds: number;
}

export interface PostgresSettings {
  readonly type: 'postgres';
  readonly urlEnv?: string;
  readonly urlFile?: string;
  readonly schema: string;
}

export function needsLayout({ type }: DeliverySettings): boolean {
  return type !== 'raw' && type !== 'command';
}
