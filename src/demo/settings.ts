import { COD_MAILBOX, ISIR_MAILBOX } from './files.js';

/** What `saigd init school` prints, cut down and pointed at the demo's server. */
export function demoSettings(gateway: { port: number; fingerprint: string }): string {
  const mailbox = (id: string): string => `  - id: ${id}
    settleSeconds: 0
    transport:
      type: sftp
      host: 127.0.0.1
      port: ${gateway.port}
      username: demo
      privateKeyFile: key
      hostKey: ${gateway.fingerprint}
      inbox: /${id}/inbox
      outbox: /${id}/outbox`;

  return `dataDir: data
listen: { port: 0 }
notify: { webhook: { urlFile: office-url } }
mailboxes:
${mailbox(ISIR_MAILBOX)}
    routes:
      - class: ['IDSA??OP', 'IGCO??OP']
        expect: { days: business days, by: '12:00' }
        deliver:
          - { type: raw, dir: student-system, name: '{awardYear}ESAR.TAP', passThrough: true }
          - { type: csv, dir: analysts, omit: [fti] }
${mailbox(COD_MAILBOX)}
    routes:
      - class: COMRECOP
        layout: cod/common-record
        deliver: [{ type: raw, dir: student-system, name: 'cod-{seq:3}.xml' }]
    send:
      - dir: outgoing
`;
}
