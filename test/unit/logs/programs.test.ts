import assert from 'node:assert/strict';
import { LEVELS } from '../../../src/logs/levels';
import { Compiler } from '../../../src/logs/programs/compile';
import { ProgramTree } from '../../../src/logs/programs/program-tree';
import { theKernel } from '../../../src/kernel/kernel';
import { learnLayout } from '../../../src/logs/learn';
import { Reader } from '../../../src/logs/reader';
import { readTimestamp } from '../../../src/logs/time/timestamp';
import { rangeSetOf } from '../../../src/ranges/builder';
import { summarize } from '../../../src/ranges/summary';
import { query, scanOf, summaryOf } from '../../support/engine';
import { SAMPLES } from '../../support/formats';
import { LAYOUTS, randomFrom, recordAt } from '../../support/known-records';

describe('header programs', () => {
  const ALL_LINES = SAMPLES.flatMap(({ lines }) => lines);
  const WORDS =
    'ERROR warn Info the at Caused failed UTC E 7 1709330707 10:05:07 a.BError shop-1 x.y Ready é 3f9a 24 61 00 13'.split(
      ' ',
    );

  /** A line with other digits, words and spacing, or with the end of another. */
  function changed(line, { below, pick, hex }) {
    const at = below(line.length + 1);
    const some = (regex, make) => line.replace(regex, (old) => (below(6) === 0 ? make(old) : old));
    const other = pick(ALL_LINES);
    return pick([
      () => some(/\d/g, () => below(10)),
      () => some(/[A-Za-z\d]+/g, () => pick([pick(WORDS), hex(1 + below(12))])),
      () => some(/ +/g, () => ' '.repeat(below(4))),
      () => line.slice(0, at) + other.slice(other.indexOf(' ', below(other.length)) + below(2)),
      () => `${line.slice(0, at)}${pick(WORDS)} ${pick(WORDS)}`,
    ])();
  }

  it('say only what the general reader says', () => {
    const random = randomFrom(Number(process.env.SEED ?? 1));
    const differences = new Map();
    let [fits, tries] = [0, 0];
    for (const { lines } of SAMPLES) {
      const layout = learnLayout([...lines, ...lines, ...lines]);
      if (layout.objectIndent !== undefined) continue;
      const [reader, tree] = [new Reader(layout), new ProgramTree()];
      for (let i = 0; i < 160; i++, tries++) {
        const line = i < lines.length ? lines[i] : changed(random.pick(lines), random);
        const compiled = i < lines.length + 4 && new Compiler(reader, line).compile();
        if (compiled) tree.add(Object.assign(compiled, { line }));
        const { address, length } = theKernel().lend(line);
        const program = tree.run(address, address + length);
        if (!program) continue;
        fits++;
        const fast = {
          ...program.head,
          tail: program.tail,
          rest: tree.rest(),
          date: tree.time?.date,
          clock: tree.time && tree.clock,
        };
        const { role, level, source, tail = -1, rest, stamp, members } = reader.read(line);
        const { date, clock } = readTimestamp(stamp ?? '') ?? {};
        const slow = {
          role,
          level,
          source,
          tail,
          rest: members && fast.rest.includes('\\') ? fast.rest : rest,
          date,
          clock,
        };
        if (JSON.stringify(fast) !== JSON.stringify(slow)) {
          differences.set(
            program,
            `${line}\n  read by the program of ${program.line}\n  ${program.steps.map(({ op, text }) => text ?? `‹${op}›`).join('')}`,
          );
        }
      }
    }
    assert.equal(differences.size, 0, `${differences.size}\n${[...differences.values()].join('\n')}`);
    assert.ok(fits > tries / 4, `${fits} of ${tries}`);
  });

  for (const [name, layout] of Object.entries(LAYOUTS)) {
    it(`soon fit nine lines in ten, in ${name}`, () => {
      const random = randomFrom(3);
      const lines = Array.from({ length: 3000 }, (_, i) =>
        layout(recordAt(Date.UTC(2024, 2, 1) + i, random), random),
      ).flat();
      const [reader, tree] = [new Reader(learnLayout(lines)), new ProgramTree()];
      const misses = lines.filter((line) => {
        const { address, length } = theKernel().lend(line);
        if (tree.run(address, address + length)) return false;
        const program = new Compiler(reader, line).compile();
        if (program) tree.add(program);
        return true;
      });
      assert.ok(misses.length < lines.length / 10, `${misses.length}, such as ${misses.at(-1)}`);
    });

    it(`give the levels, times and fields of known records, in ${name}`, async () => {
      const random = randomFrom(7);
      const lines = [];
      const records = Array.from({ length: 6000 }, (_, i) => {
        const record = recordAt(Date.UTC(2024, 1, 28, 20) + i * 20_123, random);
        return { ...record, first: lines.length + 1, last: lines.push(...layout(record, random)) };
      });
      const questions = {
        'level>=warn': ({ level }) => LEVELS.indexOf(level.toLowerCase()) >= LEVELS.indexOf('warn'),
        'level:fatal OR level:debug': ({ level }) => level === 'FATAL' || level === 'DEBUG',
        'time>=2024-02-29T23:58:30 time<2024-03-01T00:20:00': ({ time }) =>
          time >= '2024-02-29T23:58:30' && time < '2024-03-01T00:20',
        ...(lines[0].includes('status') && { '.status!=200': ({ status }) => status !== 200 }),
      };
      for (const [pattern, holds] of Object.entries(questions)) {
        for (const options of [{}, { blockBytes: 3000, segmentBytes: 200_000 }]) {
          const found = await scanOf(`${lines.join('\n')}\n`, query(pattern), options);
          assert.equal(summarize(found.ranges), summarize(rangeSetOf(records.filter(holds))), pattern);
        }
      }
    });
  }

  it('forget the time that a rival program has read', () => {
    const lines = ['1709330707120ms', '1709330707120'].map((time) => `{"time":"${time}","level":"info","msg":"up"}`);
    const [reader, tree] = [new Reader(learnLayout(lines)), new ProgramTree()];
    for (const line of [lines[1], lines[0]]) tree.add(new Compiler(reader, line).compile());
    const { address, length } = theKernel().lend(lines[0]);
    assert.ok(tree.run(address, address + length));
    assert.equal(tree.time?.text, reader.read(lines[0]).stamp);
  });

  const cases = {
    'a line that the runtime split': [
      ['2024-05-02T08:00:00Z stdout P {"body":"aa', '2024-05-02T08:00:00Z stdout F a","level":"error","n":1}'],
      'level:error .n=1',
      'Lines 1-2',
    ],
    'a month in French': [['31 juil. 2024 23:00:00 up', '1 août 2024 01:00:00 up'], 'time:2024-08-01', 'Line 2'],
    'a trace in logcat': [
      ['W Cart: slow', 'E Pay: a.BError: x', 'E Pay: \tat a.B.c(B.kt:1)'].map((end) => `05-02 08:00:00.000 7 7 ${end}`),
      'level:error',
      'Lines 2-3',
    ],
    'colours inside JSON': [
      [JSON.stringify({ log: '\x1b[33mWARN\x1b[0m slow\n', stream: 'stdout' })],
      'level:warn',
      'Line 1',
    ],
  };
  for (const [name, [lines, pattern, summary]] of Object.entries(cases)) {
    it(`leave ${name} readable`, async () =>
      assert.equal(await summaryOf(`${lines.join('\n')}\n`, query(pattern)), summary));
  }
});
