import http from 'node:http';
import https from 'node:https';
import type { AddressInfo } from 'node:net';

export const PERSON = { ssn: '900112222', date_of_birth: '2000-02-29', last_name: 'Sample' };

export const envelope = (body: string, header = '') =>
  `<env:Envelope xmlns:env="http://www.w3.org/2003/05/soap-envelope">${header}<env:Body>${body}</env:Body></env:Envelope>`;

/** An IA00 response with one loan, if its status is one that has loans. */
export const response = (ssn = PERSON.ssn, status = 'O') =>
  `<XML><NSLDS><SSN>${ssn}</SSN><DOB>02/29/2000</DOB><LASTNAME>SA</LASTNAME><STATUSFLAG>${status}</STATUSFLAG>` +
  (status.startsWith('O') ? '<LO><ID> 1</ID><PB>4100.00</PB></LO>' : '') +
  '</NSLDS></XML>';

/** A fault as SOAP 1.2 Part 1, section 5.4, lays it out. */
export const fault = (reason: string, detail = '') =>
  envelope(
    '<env:Fault><env:Code><env:Value>env:Sender</env:Value>' +
      '<env:Subcode><env:Value>esb:Invalid</env:Value></env:Subcode></env:Code>' +
      `<env:Reason><env:Text xml:lang="en">${reason}</env:Text></env:Reason>` +
      `${detail && `<env:Detail>${detail}</env:Detail>`}</env:Fault>`,
  );

const servers: http.Server[] = [];

afterEach(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/** A stand-in for ED's service on loopback. It keeps what it was sent, and ends with the test. */
export async function startEsb(
  answer: (reply: http.ServerResponse, body: string) => unknown,
  tls?: https.ServerOptions,
) {
  const calls: { request: http.IncomingMessage; body: string }[] = [];
  const server = tls ? https.createServer(tls) : http.createServer();
  servers.push(server);
  server.on('request', (request, reply) => {
    let body = '';
    request.on('data', (chunk) => (body += chunk));
    request.on('end', () => {
      calls.push({ request, body });
      answer(reply, body);
    });
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const { port } = server.address() as AddressInfo;
  return { url: `${tls ? 'https' : 'http'}://127.0.0.1:${port}/nslds`, calls };
}
