import { statSync } from 'node:fs';
import { replay } from '../../src/operate/commands.js';
import { operate, take } from '../delivery/reader.js';
import { codBatch } from '../support/batches.js';
import { startOpenSsh } from '../support/openssh.js';
import { route } from '../support/routes.js';
import { TestSite } from '../support/site.js';

test('OpenSSH gets a folder, and one file of a name at a time', async () => {
  const site = new TestSite();
  const server = await startOpenSsh(site.path('ssh'));
  const { port, username, privateKeyFile, fingerprint: hostKey } = server;
  const sftp = { host: '127.0.0.1', port, username, privateKeyFile, hostKey };
  const to = { dir: site.path('banner/load'), sftp, mode: '0640' };
  const raw = { ...to, type: 'raw', name: 'LOAD.TAP', envelope: true, passThrough: true };
  site.configure({ routes: [route(raw, { ...to, type: 'csv', name: '{record}.{seq:2}' })] });
  const batches = [codBatch(1, { details: 20_000 }), codBatch(2, { claimed: 5 })];
  try {
    site.put('inbox/a', batches[0]);
    await site.once();
    await operate(site, replay, 1);
    site.put('inbox/b', batches[1]);
    await site.once();
    expect(await site.states()).toEqual(['delivered', 'rejected']);
    const modes = ['load', 'load/LOAD.TAP'].map((name) => statSync(site.path('banner', name)).mode);
    expect(modes.map((mode) => mode & 0o777)).toEqual([0o750, 0o640]);
    expect(take(site, 'banner/load/LOAD.TAP') === batches[0]).toBe(true);
    await site.once();
    expect(take(site, 'banner/load/LOAD.TAP')).toBe(batches[1]);
    expect(site.list('banner/load')).toEqual(['THD.01', 'ZZZ.01', 'header.01']);
    expect(site.read('banner/load/THD.01').split('\n')).toHaveLength(20_002);
  } finally {
    await server.close();
  }
});
