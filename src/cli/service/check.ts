import type { Command } from 'commander';
import { printable } from '../../system/mask.js';
import { example } from '../options.js';
import { type ConfigOption, configOption } from './options.js';

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('check the settings and layouts')
    .addOption(configOption())
    .option('--connect', 'also log in to each mailbox and try its folders; nothing is taken')
    .addHelpText('after', example('saigd check -c saigd.yaml --connect'))
    .action(check);
}

async function check({ config, connect }: ConfigOption & { connect?: boolean }): Promise<void> {
  const { loadSite } = await import('../../config/load-site.js');
  const { checkConnections } = await import('../../daemon/check/check-connections.js');
  const { checkSite } = await import('../../daemon/check/check-settings.js');

  const site = loadSite(config, { allowUnpinnedHosts: connect, strict: true });
  const results = [...checkSite(site), ...(connect ? await checkConnections(site) : [])];
  for (const { verdict, mailbox, message } of results)
    console.log(printable(`${verdict.padEnd(7)} ${mailbox} ${message}`));
  if (results.some(({ verdict }) => verdict === 'failed')) process.exitCode = 1;
  else console.log(`${config} is good`);
}
