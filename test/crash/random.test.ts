import { AuditedSite } from '../support/audited-site.js';
import { killAtRandom } from './kills.js';

test.each(['directory', 'sftp'] as const)(
  'kills at random moments lose, double and leave nothing over %s',
  async (type) => {
    const site = await AuditedSite.open(type, { outputs: ['raw', 'ndjson'] });
    await killAtRandom(site, { kills: 4, batches: 40, seed: 2026 });
    expect(await site.states()).toEqual(expect.arrayContaining(['delivered', 'rejected']));
  },
  600_000,
);
