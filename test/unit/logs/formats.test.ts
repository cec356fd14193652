import assert from 'node:assert/strict';
import { HEADER_FORMATS } from '../../../src/logs/formats/headers';
import { LEVELS } from '../../../src/logs/levels';
import { Signatures } from '../../../src/logs/signatures';
import { readTimestamp } from '../../../src/logs/time/timestamp';
import { SAMPLES } from '../../support/formats';
import { readingsOf } from '../../support/reference';

describe('the samples of the formats', () => {
  for (const { format, level, marked, lines } of SAMPLES) {
    it(`${format.name.slice(0, 40)}: ${lines[0].slice(0, 70)}`, () => {
      const [first, ...others] = readingsOf(lines);
      assert.equal(first.role, 'starts');
      assert.equal(LEVELS[first.level] ?? 'none', level);
      assert.deepEqual(
        others.filter(({ role }) => role === 'starts'),
        [],
      );

      const time = readTimestamp(first.stamp ?? '');
      const isTimed = /05:07|220507|0933070|10:05PM/.test(marked);
      assert.equal(time && Math.floor(time.clock / 6e10), isTimed ? 22 * 60 + 5 : undefined);

      const expected = marked.split('»')[1].split('\n')[0];
      assert.ok(expected.startsWith(first.message) && (first.message !== '' || expected === ''), first.message);
      if (!marked.includes('\n')) assert.equal(first.messageAt, marked.indexOf('»'));
    });
  }

  it('have no other level by the signature of another format', () => {
    const readBy = (format, line) => new Signatures([format]).fit(line, [format.name], () => true);
    for (const format of HEADER_FORMATS) {
      const own = SAMPLES.filter((sample) => sample.format === format);
      assert.ok(
        own.some(({ lines }) => readBy(format, readingsOf(lines)[0].inner.trimStart())),
        format.name,
      );
    }
    for (const { format: own, level, lines } of SAMPLES) {
      for (const format of HEADER_FORMATS.filter((each) => each !== own)) {
        const spelling = readBy(format, lines[0])?.groups.level;
        if (spelling) assert.equal(format.levels?.[spelling], level, `${format.name} on ${lines[0]}`);
      }
    }
  });
});
