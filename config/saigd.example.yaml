# yaml-language-server: $schema=/opt/saigd/current/schemas/settings.json
# saigd's settings. docs/configuration.md lists every key; installed, it is under /opt/saigd/current.
# A school should start from docs/school.md and `saigd init school` instead.
# After a change, run `saigd check`, and then `saigd reload`.
# Never put a secret in this file. Relative paths start at its folder.

dataDir: /var/lib/saigd # for saigd's database (the ledger) and its copy of every file (the archive)

# environment: production # refuses test classes and mailboxes; `test` does the reverse
# timeZone: America/New_York # for schedules, deadlines and receipts; the default is the host's
# layoutDirs: [/etc/saigd/layouts] # your own layouts, which override built-in ones
# retention: { archiveDays: 400 } # without this, the archive is kept for ever
# encryption: { identityFile: /etc/saigd/archive.key } # the installer's key; if you lose it, you lose the archive
# notify: { email: { to: finaid@example.edu, from: saigd@example.edu, smtpUrlFile: /etc/saigd/smtp } }

listen: { host: 127.0.0.1, port: 9724 } # the status page, /metrics and /healthz

mailboxes:
  - id: TG12345 # your own mailbox
    schedule: '*/5 * * * *'

    # Keep one of these three transports.
    # Local folders, which EDconnect or another program fills and empties. Make them first.
    transport:
      type: directory
      inbox: /srv/saig/inbox
      outbox: /srv/saig/outbox
      mode: 0640 # so that the other program can read the outbox

    # ED's TDClient on this host:
    # transport:
    #   type: tdclient
    #   installDir: /opt/tdclient
    #   network: saigportal
    #   extraArguments: { receive: [UNCOMP=Y] }
    #   secfile: /opt/tdclient/maint/secfile.txt

    # An SFTP server on the host that runs ED's client:
    # transport:
    #   type: sftp
    #   host: mft.example.edu
    #   username: tg12345
    #   privateKeyFile: /etc/saigd/id_ed25519 # or passwordFile: $CREDENTIALS_DIRECTORY/password
    #   knownHostsFile: /etc/saigd/known_hosts # or hostKey, which `saigd check --connect` prints
    #   inbox: /inbox
    #   outbox: /outbox
    #   hiddenPrefix: '_' # only for a server that forbids dot files

    # The first route that matches a class is used. A class with no route is held until it has one.
    # The service may write only under /srv/saig. For other folders, see docs/operations.md.
    routes:
      # A school's ISIRs, of any award year. `saigd classes` says what each class carries.
      - class: ['IDSA??OP', 'IDAP??OP', 'IGCO??OP', 'IGSA??OP', 'IGSG??OP', 'ISRF??OP', 'IGAA??OP']
        deliver: [{ type: ndjson, dir: /srv/saig/isir, mode: 0640 }]
        # expect: { days: business days, by: '09:00' } # warns when none has come

      # NSLDS's transfer monitoring alerts, unchanged. A class can have several deliveries.
      - class: TRALRTOP
        deliver:
          - { type: raw, dir: /srv/saig/transfer-alerts, mode: 0640 }
          # - { type: command, command: [/usr/local/bin/load-alerts] }

      # COD's responses. saigd matches each with the document that it answers.
      # - class: [COMRECOP, 'CR????OP']
      #   layout: cod/common-record
      #   deliver: [{ type: raw, dir: /srv/saig/cod, mode: 0640 }]

    # A file that is left in a send folder is checked, wrapped and sent.
    # send:
    #   - { dir: /srv/saig/cod-out, to: TG71900, class: COMRECIN, layout: cod/common-record }
