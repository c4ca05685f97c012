import type { Command } from 'commander';
import { addClasses } from './classes.js';
import { addDecode } from './decode.js';
import { addDeriveLayout } from './derive-layout.js';
import { addEncode } from './encode.js';
import { addLayouts } from './layouts.js';
import { addLookup } from './lookup.js';
import { addSample } from './sample.js';
import { addUnwrap } from './unwrap.js';
import { addValidate } from './validate.js';
import { addWrap } from './wrap.js';

const COMMANDS = [
  addDecode,
  addValidate,
  addEncode,
  addWrap,
  addUnwrap,
  addSample,
  addLayouts,
  addDeriveLayout,
  addClasses,
  addLookup,
];

/** The commands that work on a file, with no settings and no ledger. */
export function addFileCommands(program: Command): void {
  for (const add of COMMANDS) add(program);
}
