import type { Command } from 'commander';
import { storyLines } from '../../operate/story-lines.js';
import { printable } from '../../system/mask.js';
import { example, jsonOption, wholeNumber } from '../options.js';
import { printJson } from '../print.js';
import { type ReportOptions, configOption } from './options.js';
import { localTime } from './print.js';
import { withLedger } from './with-ledger.js';

export function addShow(program: Command): void {
  program
    .command('show')
    .description('show what happened to a batch, with its errors and warnings')
    .argument('<batch>', 'its number, from saigd history', wholeNumber(1))
    .addOption(configOption())
    .addOption(jsonOption())
    .addHelpText('after', example('saigd show 41 -c saigd.yaml'))
    .action(async (id: number, { config, json }: ReportOptions) => {
      const { storyOf } = await import('../../operate/views.js');
      await withLedger(config, async ({ ledger, archive, settings }) => {
        const story = await storyOf(ledger, archive, id);
        if (json) return printJson(story);
        const lines = storyLines(story, (iso) => String(localTime(iso, settings.timeZone)));
        for (const [label, text] of lines) console.log(printable(`${label.padEnd(9)} ${text}`));
      });
    });
}
