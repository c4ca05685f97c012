import type { Command } from 'commander';
import { example, jsonOption } from '../options.js';
import { printJson } from '../print.js';

export function addKeygen(program: Command): void {
  program
    .command('keygen')
    .description('make a key to encrypt the archive with')
    .argument('<file>', 'a new file; one that exists is never overwritten')
    .addOption(jsonOption())
    .addHelpText('after', example('saigd keygen archive.key'))
    .action(async (file: string, { json }: { json?: boolean }) => {
      const { makeIdentityFile } = await import('../../archive/age/identity-file.js');
      const publicKey = await makeIdentityFile(file);
      if (json) return printJson({ file, publicKey });
      console.log(`${file} holds a new key, whose public key is ${publicKey}`);
      console.log('Keep a copy in a safe place: without it, nobody can read what it encrypts.');
    });
}
