import type { Command } from 'commander';
import { addAudit } from './audit.js';
import { auditCommands } from './audited.js';
import { addBackup } from './backup.js';
import { addCheck } from './check.js';
import { addDemo } from './demo.js';
import { addFind } from './find.js';
import { addGet } from './get.js';
import { addHistory } from './history.js';
import { addInit } from './init.js';
import { addKeygen } from './keygen.js';
import { addMigrateLedger } from './migrate-ledger.js';
import { addOperatorCommands } from './operator-commands.js';
import { addPassword } from './password.js';
import { addRekey } from './rekey.js';
import { addReload } from './reload.js';
import { addRestore } from './restore.js';
import { addRun } from './run.js';
import { addSend } from './send.js';
import { addShow } from './show.js';
import { addStatus } from './status.js';
import { addVerify } from './verify.js';

const COMMANDS = [
  addDemo,
  addInit,
  addCheck,
  addRun,
  addReload,
  addSend,
  addStatus,
  addHistory,
  addShow,
  addFind,
  addGet,
  addOperatorCommands,
  addPassword,
  addAudit,
  addBackup,
  addRestore,
  addVerify,
  addKeygen,
  addRekey,
  addMigrateLedger,
];

/** The commands that run or operate the service. */
export function addServiceCommands(program: Command): void {
  for (const add of COMMANDS) add(program);
  auditCommands(program);
}
