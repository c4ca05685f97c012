#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { Command, CommanderError } from 'commander';
import { UsageError, describeError, errorCode } from '../system/errors.js';
import { PACKAGE_ROOT } from '../system/package-root.js';
import { addFileCommands } from './files/index.js';
import { groupCommands } from './groups.js';
import { example } from './options.js';
import { addServiceCommands } from './service/index.js';

const { version } = JSON.parse(readFileSync(path.join(PACKAGE_ROOT, 'package.json'), 'utf8')) as {
  version: string;
};

const program = new Command('saigd')
  .description(
    'Receives files from your SAIG mailboxes, checks and delivers them, and sends yours.',
  )
  .version(version)
  .exitOverride()
  .showHelpAfterError('Add --help for the options and an example.')
  .addHelpText('after', '\nExit codes: 0 done, 1 rejected or failed, 2 wrong usage or settings.')
  .addHelpText('after', example('saigd demo'));

// A command loads what it needs when it runs, so that `decode` does not wait for an SSH library.
addServiceCommands(program);
addFileCommands(program);
groupCommands(program);

let lastFailure: string | undefined;

function fail(error: unknown): void {
  // A failed write can arrive many times. A reader that leaves early, as `head` does, is no failure.
  if (describeError(error) === lastFailure || errorCode(error) === 'EPIPE') return;
  lastFailure = describeError(error);
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
  } else {
    process.stderr.write(`saigd: ${lastFailure}\n`);
    process.exitCode = error instanceof UsageError ? 2 : 1;
  }
}

// `console.log` ignores a full disk, which would leave a cut-off report and exit code 0.
process.stdout.on('error', fail);
program.parseAsync().catch(fail);
