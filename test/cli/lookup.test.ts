import { PERSON, envelope, fault, response, startEsb } from '../support/esb.js';
import { parseLines, saigd } from '../support/saigd.js';

/** The SSN's last digit chooses the answer: 0 a loan, 1 nobody, 2 a fault, 3 HTTP 503. */
const start = () =>
  startEsb((reply, body) => {
    const [, ssn] = /<SSN>(\d+)/.exec(body);
    if (ssn.endsWith('2')) reply.writeHead(400).end(fault(`${ssn} is not allowed`));
    else if (ssn.endsWith('3')) reply.writeHead(503).end();
    else reply.end(envelope(response(ssn, ssn.endsWith('0') ? 'O' : 'N')));
  });

/** A line for each digit, and a blank one for a space. */
const requests = (digits: string) =>
  [...digits]
    .map((digit) => (digit === ' ' ? '' : JSON.stringify({ ...PERSON, ssn: `90011222${digit}` })))
    .join('\r\n');

async function run(input: string) {
  const { url, calls } = await start();
  const { code, stdout, stderr } = await saigd(['lookup', 'loans', '--url', url], { input });
  const records = parseLines(stdout);
  const outline = records.map((one) => `${one._request} ${one.failure ?? one._record}`).join();
  return { code, stderr, records, outline, calls: calls.length };
}

test("each record has its request's line, and finding nobody is an answer", async () => {
  expect(await run(`\ufeff${requests('0 10')}`)).toMatchObject({
    code: 0,
    stderr: '',
    outline: '1 response,1 loan,3 response,4 response,4 loan',
  });
});

test("the requests after a failure are sent, and a fault's text is only in the output", async () => {
  const { records, ...rest } = await run(requests('2333131'));
  expect(rest).toMatchObject({
    code: 3,
    outline: '1 fault,2 http,3 http,4 http,5 response,6 http,7 response',
    stderr: expect.stringMatching(
      /^request 1: the service answered with a SOAP fault \(Sender\).*saigd: 2 answered, 5 failed\n$/s,
    ),
  });
  expect(rest.stderr).not.toContain('90011');
  expect(records[0].fault.reason).toBe('900112222 is not allowed');
});

test('after five failures in a row, the rest are listed as not sent', async () => {
  expect(await run(requests('3333300'))).toMatchObject({
    code: 1,
    calls: 5,
    outline: '1 http,2 http,3 http,4 http,5 http,6 not-sent,7 not-sent',
    stderr: expect.stringContaining('0 answered, 5 failed, 2 not sent'),
  });
});

test('nothing is sent unless every request is valid', async () => {
  expect(await run(`${requests('0x')}\n{"ssn":"900112222",\n`)).toMatchObject({
    code: 1,
    calls: 0,
    outline: '',
    stderr:
      'line 2, ssn: must be 9 digits, with any leading zeros\n' +
      'line 3: not JSON; each line must be one whole object\n' +
      'saigd: the input was refused, and nothing was sent\n',
  });
});

test('wrong options give exit code 2', async () => {
  const { url } = await start();
  const args = ['lookup', 'teach', '--url', url, '--timeout', '30s'];
  expect(await saigd(args, { input: requests('0') })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('the timeout must be a number of seconds'),
  });
});
