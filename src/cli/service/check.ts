import { type Command, Option } from 'commander';
import { UsageError } from '../../system/errors.js';
import { printable } from '../../system/mask.js';
import { example } from '../options.js';
import { type ConfigOption, configOption } from './options.js';

interface CheckFlags extends ConfigOption {
  readonly connect?: boolean;
  readonly tryUpload?: boolean;
  readonly tryNotify?: boolean;
}

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('check the settings, and say what each route will do')
    .addOption(configOption())
    .option('--connect', 'also log in to each mailbox and try its folders; nothing is taken')
    .addOption(
      new Option(
        '--try-upload',
        'with --connect: upload a hidden file to each outbox, rename it and remove it',
      ).implies({ connect: true }),
    )
    .option('--try-notify', 'send a test message to each entry of notify')
    .addHelpText('after', example('saigd check -c saigd.yaml --connect'))
    .action(check);
}

async function check({ config, connect, tryUpload, tryNotify }: CheckFlags): Promise<void> {
  const { loadSite } = await import('../../config/load-site.js');
  const { checkConnections } = await import('../../daemon/check/check-connections.js');
  const { checkChannels } = await import('../../daemon/check/check-channels.js');
  const { checkKey } = await import('../../daemon/check/check-key.js');
  const { checkSchemas } = await import('../../daemon/check/check-schemas.js');
  const { checkSite } = await import('../../daemon/check/check-settings.js');

  const site = loadSite(config, { allowUnpinnedHosts: connect, strict: true });
  if (tryNotify && site.settings.notify.length === 0)
    throw new UsageError(`${config} has no notify, so there is no one to send a trial to`);
  await checkSchemas(config);
  const results = [
    ...checkSite(site),
    ...(await checkKey(site.settings)),
    ...(connect ? await checkConnections(site, { tryUpload }) : []),
    ...(await checkChannels(site.settings, tryNotify)),
  ];
  for (const { verdict, mailbox, message } of results)
    console.log(printable(`${verdict.padEnd(7)} ${mailbox} ${message}`));
  if (results.some(({ verdict }) => verdict === 'failed')) process.exitCode = 1;
  else console.log(`${config} is good`);
}
