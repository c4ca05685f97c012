import type { Command } from 'commander';

/** The commands as `saigd --help` lists them. */
export const GROUPS: Readonly<Record<string, readonly string[]>> = {
  'Set up and run:': ['demo', 'init', 'check', 'run', 'reload', 'password'],
  'Ask what happened:': ['status', 'history', 'show', 'find', 'get', 'audit'],
  'Send and ask ED:': ['send', 'lookup'],
  'Fix problems:': ['poll', 'pause', 'resume', 'replay', 'resend', 'confirm', 'cancel', 'dismiss'],
  "Look after the ledger (saigd's database) and the archive (its copy of each file):": [
    'backup',
    'restore',
    'verify',
    'keygen',
    'rekey',
    'migrate-ledger',
  ],
  'Work on a file, with no settings:': ['decode', 'validate', 'encode', 'wrap', 'unwrap', 'sample'],
  'Classes and layouts:': ['classes', 'layouts', 'derive-layout'],
};

const ORDER = Object.values(GROUPS).flat();

export function groupCommands(program: Command): void {
  for (const command of program.commands) {
    const heading = Object.keys(GROUPS).find((key) => GROUPS[key]?.includes(command.name()));
    if (heading) command.helpGroup(heading);
  }
  // Commander lists groups and commands in the order of this array.
  (program.commands as Command[]).sort((a, b) => ORDER.indexOf(a.name()) - ORDER.indexOf(b.name()));
  program.commandsGroup('Help:').helpCommand(true);
  // Each command's own help has its arguments, which would leave little room for the descriptions.
  program.configureHelp({ subcommandTerm: (command) => command.name() });
}
