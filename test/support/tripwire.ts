import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { parseLines } from './saigd.js';
import { scratch } from './scratch.js';

export interface Rule {
  /** Matches steps such as `write /a`, `sync /a`, `rename /a /b`, `ledger …` and `sftp unlink /a`. */
  at: RegExp;
  /** Applies from this match on, counted from 1 in each process. */
  from?: number;
  /** SIGKILL, the moment that the step has been taken. */
  kill?: boolean;
  /** The code of an error that takes the step's place. */
  fail?: string;
  delayMs?: number;
}

/** Watches, slows, fails and kills a real daemon from outside its code. Start it with `env`. */
export class Tripwire {
  private readonly dir = scratch();
  readonly env: Record<string, string>;

  constructor(rules: Rule[] = [], { sftp = false, postgres = false } = {}) {
    this.env = {
      NODE_OPTIONS: `--require ${JSON.stringify(path.join(__dirname, 'tripwire-preload.js'))}`,
      TRIPWIRE_DIR: this.dir,
      TRIPWIRE_SFTP: sftp ? 'yes' : '',
      TRIPWIRE_POSTGRES: postgres ? 'yes' : '',
    };
    writeFileSync(path.join(this.dir, 'trace'), '');
    this.set(...rules);
  }

  /** Replaces the rules, also under a running daemon. */
  set(...rules: Rule[]) {
    const next = path.join(this.dir, 'next');
    writeFileSync(next, JSON.stringify(rules.map((rule) => ({ ...rule, at: rule.at.source }))));
    renameSync(next, path.join(this.dir, 'rules'));
  }

  /** The beginning and the end of each step so far, and the steps that a rule has failed. */
  trace(): { edge: 'begin' | 'end' | 'fail'; call: number; step: string }[] {
    return parseLines(readFileSync(path.join(this.dir, 'trace'), 'utf8').replace(/[^\n]*$/, ''));
  }

  /** The steps that have been taken and match. */
  taken(pattern = /^/) {
    return this.trace().flatMap(({ edge, step }) =>
      edge === 'end' && pattern.test(step) ? step : [],
    );
  }
}
