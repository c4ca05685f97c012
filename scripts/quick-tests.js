// The filter behind `npm run test:quick`. It chooses test files by what they import, so a new test
// needs no entry here.
const { readFileSync } = require('node:fs');

/** A file that imports one of these starts a process or a server, or tries many random inputs. */
const SLOW_IMPORTS = [
  /from '(node:child_process|node:https?|node:net|fast-check)'/,
  /from '.*\/([\w-]*site|saigd|programs|tdclient|sftp-server|openssh|proxy|postgres|database)\.js'/,
];

function isQuick(file) {
  const source = readFileSync(file, 'utf8');
  return !SLOW_IMPORTS.some((slow) => slow.test(source));
}

module.exports = (files) => ({ filtered: files.filter(isQuick) });
