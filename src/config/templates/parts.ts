// Pieces of YAML that the templates share. Each ends with its line.

/** The folder of a mailbox's own folders. The unit lets saigd write under /srv/saig. */
export function homeOf(id: string): string {
  return `/srv/saig/${id.toLowerCase()}`;
}

export function opening(site: string, office: string): string {
  return `# saigd's settings for ${site}. Look at each line that says CHANGE, then run
#   saigd check --connect
# and after later changes, saigd reload. docs/configuration.md lists every key.
# Secrets never stand in this file. The unit lets saigd write under /srv/saig; any other folder needs a drop-in.

dataDir: /var/lib/saigd # the ledger, and the archive of every file
environment: production # refuses ED's test classes and mailboxes; a test system says \`test\`
# timeZone: America/New_York # for schedules, deadlines and file names; unset, the host's
# retention: { archiveDays: 2555 } # unset, the archive is kept for ever
# listen: { host: 127.0.0.1, port: 9724 } # the status page, /metrics and /healthz

# Encrypts the archive. The installer has made this key; elsewhere, \`saigd keygen FILE\` makes one.
# First copy the key to a safe place: if you lose it, you lose the archive. See docs/encryption.md.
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
  readonly routes: readonly string[];
  readonly send: readonly string[];
}

export function mailbox({ id, isPlaceholder, routes, send }: MailboxParts): string {
  const home = homeOf(id);
  const isFti = id.startsWith('FT');
  const sendFolders = send.join('').match(/(?<=dir: \S+\/)[\w-]+(?=[,\n])/g) ?? [];
  return `  # ${isFti ? 'FTI-SAIG, which carries ISIRs and their federal tax information.' : 'SAIG.'}
  - id: ${id}${isPlaceholder ? ' # CHANGE: your own mailbox' : ''}
    schedule: '*/5 * * * *'

    # CHANGE: make its folders, with this command in bash. saigd makes those that it delivers to.
    #   sudo install -d -o saigd -g saigd -m 2770 ${home}/{,${['inbox', 'outbox', ...sendFolders].join(',')}}

    # CHANGE: keep one of these three transports. docs/transports.md helps you choose.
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

    # The first route that takes a class wins. \`saigd classes\` says what each class carries.
    routes:
${routes.join('\n')}${send.length > 0 ? SEND + send.join('') : ''}`;
}

const SEND = `
    # A file that is left in one of these folders is checked and sent.
    send:
`;
