// Shares the extension host with Line Ranges, and notes the longest that a timer has had to wait.
const { monitorEventLoopDelay } = require('node:perf_hooks');
const { commands, env } = require('vscode');

exports.activate = () => {
  const delays = monitorEventLoopDelay({ resolution: 2 });
  delays.enable();
  commands.registerCommand('probe.read', async () => {
    await env.clipboard.writeText(`blocked ${delays.max / 1e6}`);
    delays.reset();
  });
};
