// Preloaded into a process, this prints its peak memory in kB to standard error as it ends.
const { existsSync, readFileSync } = require('node:fs');

const STATUS = '/proc/self/status';

process.on('exit', () => {
  // On Linux maxRSS starts at the size of the parent, which here is a jest worker.
  const peak = existsSync(STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1];
  console.error(String(peak || process.resourceUsage().maxRSS));
});
