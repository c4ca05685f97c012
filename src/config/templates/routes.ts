import { homeOf } from './parts.js';

// The routes and send folders of the templates, each for one mailbox.

const ISIR_ROUTE = `      # ISIRs of every kind and award year.
      - class: ['IDSA??OP', 'IDAP??OP', 'IGCO??OP', 'IGSA??OP', 'IGSG??OP', 'ISRF??OP', 'IGAA??OP',
                'IDRE??OP', 'IDNR??OP', 'IGRE??OP', 'IGNR??OP']
        # expect: { days: business days, by: '09:00' } # tells you when none has come
        deliver:
`;

function withoutTaxData(id: string): string {
  return `          # For analysts, without federal tax information. It gets only batches that pass the check.
          - { type: csv, dir: ${homeOf(id)}/analysts, mode: 0640, omit: [fti] }
`;
}

export function schoolIsirs(id: string): string {
  return `${ISIR_ROUTE}          # For the student system. It must remove each file after loading it, or the next one waits.
          - type: raw
            dir: ${homeOf(id)}/student-system # CHANGE: the folder that it loads from
            name: '{awardYear}ESAR.TAP' # CHANGE: the name that it loads; this gives 2627ESAR.TAP
            mode: 0640
            passThrough: true # also when a record has an error, or the year has no layout yet
            # envelope: true # keeps the O*N05 and O*N95 records
            # sftp: # puts \`dir\` on another server
            #   host: sis.example.edu
            #   username: saig
            #   privateKeyFile: /etc/saigd/id_ed25519
            #   knownHostsFile: /etc/saigd/known_hosts
${withoutTaxData(id)}`;
}

export function agencyIsirs(id: string): string {
  return `${ISIR_ROUTE}          # For the system that awards state aid, also when a record has an error or the year has no layout yet.
          - { type: raw, dir: ${homeOf(id)}/isir, mode: 0640, passThrough: true }
${withoutTaxData(id)}`;
}

export function codResponses(id: string): string {
  return `      # COD's responses, receipts and notices. saigd matches each response with the document that it answers.
      - class: [COMRECOP, 'CR????OP']
        layout: cod/common-record
        deliver:
          - { type: raw, dir: ${homeOf(id)}/cod, name: '{class}-{number}.xml', mode: 0640, passThrough: true }
          - { type: csv, dir: ${homeOf(id)}/cod-tables, mode: 0640, lineNumbers: true }
`;
}

export function servicerReports(id: string): string {
  return `      # The specifications of servicers' files name no class. Put in the one that ED gave you, and
      # see \`saigd layouts\` for the other formats.
      # - class: XXXXXXOP
      #   layout: loan-transfer
      #   deliver: [{ type: csv, dir: ${homeOf(id)}/transfers, mode: 0640, lineNumbers: true }]
`;
}

export function guarantorReports(id: string): string {
  return `      # The specifications of NSLDS's reports to guarantors name no class. Put in the one that ED gave
      # you, and see \`saigd layouts\` for the other reports.
      # - class: XXXXXXOP
      #   layout: nslds/reasonability-quarterly
      #   deliver: [{ type: csv, dir: ${homeOf(id)}/reasonability, mode: 0640, lineNumbers: true }]
`;
}

export function catchAll(id: string): string {
  return `      # Every other class, unchanged. Without this route they would be held.
      - class: '*'
        deliver: [{ type: raw, dir: ${homeOf(id)}/other, mode: 0640, passThrough: true }]
`;
}

export function wrappedFolder(id: string): string {
  return `      # Files with an O*N05 header, which names their destination and class.
      - dir: ${homeOf(id)}/outgoing
`;
}

export function codFolder(id: string): string {
  return `      # Common Record documents with no header.
      - { dir: ${homeOf(id)}/cod-out, to: TG71900, class: COMRECIN, layout: cod/common-record }
`;
}

export function scheduleFolders(id: string): string {
  return `      # Loan participation schedules, as CSV, NDJSON or fixed-width records.
      - { dir: ${homeOf(id)}/weekly, to: TG79363, class: WKPARTIN }
      - { dir: ${homeOf(id)}/month-end, to: TG79363, class: MOPARTIN }
`;
}
