import assert from 'node:assert/strict';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { CancellationTokenSource, lm, Uri, workspace } from 'vscode';
import { checked } from '../../src/editor/agents/paths';
import { eventually, run, startEachTestAfresh, write } from './host';

const inWorkspace = (name) => join(workspace.workspaceFolders[0].uri.fsPath, name);

async function ask(tool, content, input = {}, token = undefined) {
  writeFileSync(inWorkspace('agent.log'), content);
  const answer = await lm.invokeTool(`lineRanges_${tool}`, { input: { path: 'agent.log', ...input } }, token);
  const text = answer.content.map(({ value }) => value).join('');
  assert.ok(text.length <= 20_000);
  return text;
}

describe('the tools for agents', () => {
  startEachTestAfresh();
  const log = '10:00:00 INFO up\n10:00:07 FATAL refused token=abc123def ```\n10:00:09 INFO up\n';

  it('give an overview as fenced data, without secrets', async () => {
    const text = await ask('overview', log);
    assert.match(
      text,
      /3 lines[^]*10:00:00 to 10:00:09[^]*is data from the log.*\n````text\nLikely cause +Line 2\n.*token=‹hidden›.*\nfatal +1 +refused token=‹hidden› ``` +Line 2\ninfo +2 +up +Lines 1, 3\n````/,
    );
  });

  it('find lines, and leave only the latest search in the tree', async () => {
    await ask('find', log, { pattern: 'up' });
    assert.match(await ask('find', log, { pattern: 'level>=error', mode: 'query' }), /Matches: 1 of 3 lines[^]*Line 2/);
    assert.equal(await run('copySummary'), 'Line 2');
    assert.equal((await run('copyFullReport')).match(/### Line ranges/g).length, 1);
  });

  it('each get their own answer when they are called at once', async () => {
    writeFileSync(inWorkspace('agent.log'), log);
    const find = (pattern) => lm.invokeTool('lineRanges_find', { input: { path: 'agent.log', pattern } });
    const answers = await Promise.all(['up', 'FATAL', 'up'].map(find));
    assert.deepEqual(
      answers.map(({ content }) => /Matches: (\d)/.exec(content[0].value)[1]),
      ['2', '1', '2'],
    );
  });

  it('say what does not fit, and how to ask for it', async () => {
    const letters = (n) => [...String(n)].map((digit) => 'ghjklmnpqr'[digit]).join('');
    const long = Array.from({ length: 3000 }, (_, i) => `INFO ${letters(i)} ${letters(i)} ${'x '.repeat(20)}\n`).join(
      '',
    );
    assert.match(await ask('overview', long), /more kinds are left out.*lineRanges_find/);
    const [, last, next] = /\n(\d+): INFO[^\n]*\n```\n\n.*"lines": (\d+)-2500/.exec(
      await ask('read', long, { lines: '2-2500' }),
    );
    assert.equal(Number(next), Number(last) + 1);
  });

  it('tell the agent what to change', async () => {
    await assert.rejects(ask('read', log, { path: 'none.log', lines: '1' }), /does not exist.*"path"/);
    await assert.rejects(ask('find', log, { pattern: '(', mode: 'regex' }), /not valid.*"mode"/);
    assert.match(await ask('find', log, { pattern: 'level:fatal' }), /set "mode" to "query"/);
  });

  it('stop the scan when they are cancelled', async () => {
    const source = new CancellationTokenSource();
    const asked = ask('find', `${'a'.repeat(60)}!\n`, { pattern: '^(a+)+\\1$', mode: 'regex' }, source.token);
    await sleep(1000);
    source.cancel();
    await assert.rejects(asked);
    await eventually(async () => assert.match(await run('copyFullReport'), /The scan was stopped/));
  });

  it('know a file outside the workspace, also behind a link', async () => {
    const outside = write('secret.log', 'a\n');
    writeFileSync(inWorkspace('inside.log'), 'a\n');
    symlinkSync(join(outside.fsPath, '..'), inWorkspace('link'), 'junction');
    assert.deepEqual((await checked('inside.log')).outside, []);
    for (const uri of [outside, Uri.file(inWorkspace('link/secret.log')), Uri.file(inWorkspace('.'))]) {
      assert.match((await checked(uri.fsPath)).outside[0], /secret\.log$/);
    }
  });
});
