import { packageFile, servicePath } from '../../system/installation.js';

// Pieces of YAML that the templates share. Each ends with its line.

/** The folder of a mailbox's own folders. The unit lets saigd write under /srv/saig. */
export function homeOf(id: string): string {
  return `/srv/saig/${id.toLowerCase()}`;
}

export function opening(site: string, office: string, guide: string): string {
  return `# saigd's settings for ${site}. Look at each line that says CHANGE, then run
#   saigd check --connect
# After later changes, also run saigd reload. The guide is ${packageFile(`docs/${guide}`)},
# and configuration.md beside it lists every key. Never put a password or key in this file.
# The service can write only under /srv/saig. For other folders, see operations.md.

dataDir: /var/lib/saigd # for saigd's database (the ledger) and its copy of every file (the archive)
environment: production # refuses ED's test classes and mailboxes; a test system says \`test\`
# timeZone: America/New_York # for schedules, deadlines and file names; without this, the host's
# retention: { archiveDays: 2555 } # without this, the archive is kept for ever
# listen: { host: 127.0.0.1, port: 9724 } # the status page, /metrics and /healthz

# Encrypts the archive. The installer has made this key; elsewhere, \`saigd keygen FILE\` makes one.
# First copy the key to a safe place: if you lose it, you lose the archive. See encryption.md.
# encryption: { identityFile: /etc/saigd/archive.key }

# Who is told when something is held, rejected, late or failing.
notify:
  - email:
      to: [${office}] # CHANGE
      from: saigd@${office.split('@')[1]} # CHANGE
      smtpUrlFile: /etc/saigd/smtp # CHANGE: make this file, with one line such as smtps://user:password@host
    # events: [default, batch.delivered] # also tell of each arrival
  # - webhook: { urlFile: /etc/saigd/teams, format: teams }

mailboxes:
`;
}

export interface MailboxParts {
  readonly id: string;
  /** No id was given, so this one is made up. */
  readonly isPlaceholder: boolean;
  /** The group of the people and programs that use its folders. */
  readonly group: string;
  readonly routes: readonly string[];
  readonly send: readonly string[];
}

export function mailbox({ id, isPlaceholder, group, routes, send }: MailboxParts): string {
  const home = homeOf(id);
  const isFti = id.startsWith('FT');
  const folders = ['inbox', 'outbox', ...foldersIn([...send, ...routes])];
  return `  # ${isFti ? 'FTI-SAIG, which carries ISIRs and their federal tax information.' : 'SAIG.'}
  - id: ${id}${isPlaceholder ? ' # CHANGE: your own mailbox' : ''}
    schedule: '*/5 * * * *'

${makingFolders(home, folders, group)}

    # CHANGE: keep one of these three transports. transports.md helps you choose.
    # Folders that EDconnect or another program fills and empties.
    transport: { type: directory, inbox: ${home}/inbox, outbox: ${home}/outbox, mode: 0640 }
    # ED's TDClient on this host. The network is one that its ini file names${isFti ? ' for FTI-SAIG' : ''}.
    # transport:
    #   type: tdclient
    #   installDir: /opt/tdclient
    #   network: ${isFti ? 'CHANGE' : 'saigportal'}
    #   secfile: /opt/tdclient/maint/secfile.txt
    # An SFTP server on the host that runs ED's client.
    # transport:
    #   type: sftp
    #   host: mft.example.edu
    #   username: ${id.toLowerCase()}
    #   privateKeyFile: /etc/saigd/id_ed25519
    #   knownHostsFile: /etc/saigd/known_hosts # or hostKey, which \`saigd check --connect\` prints
    #   inbox: /inbox
    #   outbox: /outbox

    # The first route that matches a class is used. \`saigd classes\` says what each class carries.
    routes:
${routes.join('\n')}${send.length > 0 ? SEND + send.join('') : ''}`;
}

/** The folders from which another program removes files, or in which it leaves them. */
function foldersIn(pieces: readonly string[]): string[] {
  const lines = pieces.flatMap((piece) => piece.split('\n'));
  return lines
    .filter((line) => !/^ *#|type: csv/.test(line))
    .flatMap((line) => /dir: \S+\/([\w-]+)/.exec(line)?.[1] ?? []);
}

/** The group is never `saigd`, which can read the keys. A copy under a prefix changes no account. */
function makingFolders(home: string, folders: readonly string[], group: string): string {
  const [own, names] = [servicePath(home), `{,${folders.join(',')}}`];
  if (own !== home)
    return `    # CHANGE: make its folders, with this command in bash.
    #   mkdir -p '${own.replaceAll("'", "'\\''")}'/${names}`;
  return `    # CHANGE: make its folders, with these commands in bash. Members of ${group} can use all their files.
    #   sudo groupadd --force ${group} && sudo usermod --append --groups ${group} saigd
    #   sudo install -d -o saigd -g ${group} -m 2770 ${home}/${names}`;
}

const SEND = `
    # A file that is left in one of these folders is checked and sent.
    send:
`;
