import { Command } from 'commander';
import { addFileCommands } from '../../src/cli/files/index.js';
import { GROUPS } from '../../src/cli/groups.js';
import { addServiceCommands } from '../../src/cli/service/index.js';

jest.mock('../../src/cli/service/audited.js'); // Its hook would open a ledger.

/** The real commands, which do nothing but note that they were called. */
function program() {
  const state = { help: '', called: [] };
  const saigd = new Command('saigd')
    .exitOverride()
    .configureOutput({ writeOut: (text) => (state.help += text) });
  addServiceCommands(saigd);
  addFileCommands(saigd);
  for (const command of saigd.commands)
    command.action((...args) => void state.called.push([command.name(), ...args.slice(0, -1)]));
  return { saigd, state };
}

const names = program().saigd.commands.map((command) => command.name());

test('every command is in a group of the help', () => {
  expect(Object.values(GROUPS).flat()).toEqual(expect.arrayContaining(names));
});

test.each(names)('the help of %s ends in examples that it accepts', (name) => {
  const { saigd, state } = program();
  saigd.commands.find((command) => command.name() === name).outputHelp();
  const [, examples] = state.help.split(/\nExamples?:\n/);
  expect(examples).toMatch(new RegExp(`^(  saigd ${name}\\b.*\n)+$`));
  for (const line of examples.trim().split('\n')) {
    const { saigd, state } = program();
    saigd.parse(line.replace(/ > .*/, '').trim().split(' ').slice(1), { from: 'user' });
    expect(state.called.map(([called]) => called)).toEqual([name]);
  }
});

test.each([
  ['send', '--mailbox TG50012 --to TG71900 --class WKPARTIN'],
  ['encode', '--layout cod/send'],
])('%s takes --set more than once, also before its file', (name, flags) => {
  const { saigd, state } = program();
  saigd.parse(`${name} --set a=1 --set b=x=y in.csv ${flags}`.split(' '), { from: 'user' });
  expect(state.called).toMatchObject([[name, 'in.csv', { set: { a: '1', b: 'x=y' } }]]);
});
