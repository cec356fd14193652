import iconv from 'iconv-lite';
import assert from 'node:assert/strict';
import { appendFileSync, renameSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { commands, Position, Selection, Uri, window } from 'vscode';
import { onDisk } from '../../src/editor/sources/uris';
import { configure, cursorLine, eventually, run, startEachTestAfresh, write } from './host';

const copies = async (expected) => assert.equal(await run('copySummary'), expected);
const insert = (editor, row, text) => editor.edit((edit) => edit.insert(new Position(row, 0), text));

describe('a log that changes', () => {
  startEachTestAfresh();

  it('is scanned as it stands after an edit, after saving, and after reverting', async () => {
    const editor = await window.showTextDocument(write('a.log', 'ok\nhit\n'));
    await run('scan', { pattern: 'hit' });
    await insert(editor, 0, 'hit\n');
    await copies('Lines 1, 3');
    await editor.document.save();
    await copies('Lines 1, 3');
    await insert(editor, 0, 'new\n');
    await copies('Lines 2, 4');
    await commands.executeCommand('workbench.action.files.revert');
    await eventually(() => copies('Lines 1, 3'));
  });

  it('moves lines that were marked or removed by hand along with their text', async () => {
    const editor = await window.showTextDocument(write('a.log', 'hit\nhit\nhit\n'));
    await run('scan', { pattern: 'hit' });
    editor.selection = new Selection(1, 0, 1, 0);
    await run('removeLines');
    await insert(editor, 0, 'new\n');
    await copies('Lines 2, 4');
    await run('markLines');
    await copies('Line 3');
    await insert(editor, 0, 'a\nb\n');
    await copies('Line 5');
  });

  it('is stale once it has changed on disk, until it is refreshed', async () => {
    const uri = write('a.log', 'hit\n');
    await run('scan', { pattern: 'hit', uri });
    writeFileSync(uri.fsPath, 'ok\nhit\n');
    await copies('Line 1 (stale)');
    await run('refresh');
    await copies('Line 2');
    rmSync(uri.fsPath);
    assert.match(await run('copyReport'), /deleted or renamed[^]*Line 2 \(stale\)/);
  });

  it('is not stale when it was only touched, but is when only its middle has changed', async () => {
    const padding = 'ok\n'.repeat(5000);
    const uri = write('a.log', `${padding}hit\nnot\n${padding}`);
    await run('scan', { pattern: 'hit', uri });
    utimesSync(uri.fsPath, 1000, 1000);
    await copies('Line 5001');
    writeFileSync(uri.fsPath, `${padding}not\nhit\n${padding}`);
    await copies('Line 5001 (stale)');
  });

  it('is scanned again when a setting changes how it is read', async () => {
    await run('scan', { pattern: '31m', uri: write('a.log', '\x1b[31mred\n') });
    await configure('lineRanges.skipAnsiEscapes', false);
    await eventually(() => copies('Line 1'));
    await configure('lineRanges.skipAnsiEscapes', undefined);
  });

  it('is read in the encoding that the editor would guess', async () => {
    const text = 'начало работы службы\nсбой при чтении файла настроек\nслужба остановлена\n'.repeat(3);
    await configure('files.autoGuessEncoding', true);
    const { summary } = await run('scan', { pattern: 'сбой', uri: write('a.log', iconv.encode(text, 'windows1251')) });
    await configure('files.autoGuessEncoding', undefined);
    assert.equal(summary, 'Lines 2, 5, 8');
  });

  it('is followed through half a line, a stack trace, truncation and rotation, and the cursor stays', async () => {
    const uri = write('a.log', '10:00:00 INFO up\r\n10:00:01 ERR');
    await window.showTextDocument(uri);
    await run('scan', { pattern: 'level:error', mode: 'query', follow: true });
    const after = async (change, expected) => {
      change(uri.fsPath);
      await eventually(() => copies(expected));
    };
    await after((path) => appendFileSync(path, 'OR down\r'), 'Line 2');
    await after((path) => appendFileSync(path, '\n\tat a\r\n10:00:02 INFO up\r\n'), 'Lines 2-3');
    assert.equal(cursorLine(), 1);
    await after(
      (path) => writeFileSync(path, `${'11:00:00 INFO up again\n'.repeat(5)}11:00:01 ERROR down\n`),
      'Line 6',
    );
    await after((path) => renameSync(path, `${path}.1`), 'Line 6 (stale)');
    await after((path) => writeFileSync(path, '12:00:00 ERROR down\n'), 'Line 1');
  });

  it('is read in the encoding of the setting when it is closed', async () => {
    await configure('files.encoding', 'windows1251');
    const { summary } = await run('scan', {
      pattern: 'сбой',
      uri: write('a.log', Buffer.from([0xf1, 0xe1, 0xee, 0xe9])),
    });
    await configure('files.encoding', undefined);
    assert.equal(summary, 'Line 1');
  });
});

it('keeps the server of a storage folder on a UNC path', () => {
  assert.match(onDisk(Uri.parse('vscode-userdata://server/share/a')).fsPath, /^[\\/]{2}server[\\/]share/);
});
