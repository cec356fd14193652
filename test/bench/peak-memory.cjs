// Loaded ahead of a program, to print its peak resident memory in KiB as it exits.
const { readFileSync } = require('node:fs');

// On Linux `maxRSS` starts from that of the parent, which here is the large benchmark.
const peak = () =>
  process.platform === 'linux'
    ? /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))[1]
    : process.resourceUsage().maxRSS;
process.on('exit', () => process.stderr.write(String(peak())));
