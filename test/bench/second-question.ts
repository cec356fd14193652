// What the block summaries of a first scan save on later questions about the same log.
import assert from 'node:assert/strict';
import { parseMoment } from '../../src/criteria/parse-time';
import { sampleText } from '../../src/editor/sample/sample-log';
import { GIB } from '../../src/files/bytes';
import { newPlan } from '../../src/scan/jobs';
import { LineReader } from '../../src/scan/line-reader';
import { scan } from '../../src/scan/scan';
import { timelineOf } from '../../src/scan/timeline';
import { Times } from '../../src/scan/times';
import { repeated } from './logs';
import { ms, printHead, printRow, timeInTurns, times } from './measure';

/** A real log that is repeated goes back in time, so this one is made: the sample log day after day, fatal on one. */
function daysLog() {
  const day = sampleText(200_000);
  const dated = (i) => day.replace(/^\d{4}-\d\d-\d\d/gm, new Date(Date.UTC(2024, 0, 1 + i)).toISOString().slice(0, 10));
  return repeated('days.log', (i) => (i === 50 ? dated(i) : dated(i).replaceAll('FATAL', 'ERROR')), 2 * GIB);
}

export async function benchSecondQuestion(pool) {
  const source = { path: daysLog() };
  const ask = (pattern, known) => scan(pool, source, { pattern, mode: 'query' }, { summarise: true, known });
  const known = await ask('level>=warn');
  const reader = new LineReader(pool, source, known, newPlan({ pattern: '', mode: 'text' }));
  const oneDay = 'time:2024-02-10';
  assert.deepEqual([...(await ask(oneDay, known)).ranges], [...(await ask(oneDay)).ranges]);

  const questions = {
    'The first scan, `level>=warn`': () => ask('level>=warn'),
    '`level:fatal`': () => ask('level:fatal', known),
    [`\`${oneDay}\``]: () => ask(oneDay, known),
    'Going to a time': async () => assert.ok(await Times.of(reader).lineAtTime(parseMoment('2024-03-01T10:01'))),
    'The timeline': () => timelineOf(reader),
  };
  const spent = await timeInTurns(...Object.values(questions));
  printHead('A second question, 2 GiB', 'Question', 'Time', 'Speed against the first scan');
  Object.keys(questions).forEach((name, i) => printRow(name, ms(spent[i]), i > 0 ? times(spent[0] / spent[i]) : ''));
}
