import { parseUrl, serversOf } from '../../src/system/postgres-url.js';

const servers = (url: string) =>
  serversOf(parseUrl(url)).map(({ address, port }) => `${address} ${port}`);

test.each([
  ['postgres://u@a:1,b,[::1]:3/db', ['a 1', 'b 5432', '::1 3']],
  ['postgresql:///db?host=a,b&port=7', ['a 7', 'b 7']],
  ['postgres://%2Frun%2Fpostgresql:9/db', ['/run/postgresql 9']],
  ['postgres://a:1/db?hostaddr=127.0.0.2', ['127.0.0.2 1']],
])('%s names its servers', (url, expected) => expect(servers(url)).toEqual(expected));

test('escapes are read once, and what is no escape stays', () => {
  const url =
    'postgres://a%40b:p%2541:+%C3%A9@100%@h/my%20db?options=-c+a%3D1&application_name=x+y';
  expect(Object.fromEntries(parseUrl(url))).toEqual({
    user: 'a@b',
    password: 'p%41:+é@100%',
    host: 'h',
    dbname: 'my db',
    options: '-c a=1',
    application_name: 'x+y',
  });
});

test.each([
  ['postgres://user:canary/db', 'a port must be a number'],
  ['postgres://[canary/db', 'a host that cannot be read'],
  ['postgres://a,b,c/db?port=1,2', 'one port for all hosts'],
  ['postgres://a/db?service=canary', 'does not support service'],
  ['postgres://a/db?gssencmode=require', 'does not support gssencmode'],
])('%s is refused, and not quoted', (url, message) => {
  expect(() => servers(url)).toThrow(message);
  expect(() => servers(url)).not.toThrow('canary');
});
