import fc from 'fast-check';
import assert from 'node:assert/strict';
import { coloursOf } from '../../../src/files/colours';
import { withoutEscapes } from '../../../src/files/escapes';

describe('the colours of a log', () => {
  const shown = (lines) =>
    coloursOf(lines).map((row, i) =>
      row.map(({ start, end, colour }) => `${colour} ${withoutEscapes(lines[i]).slice(start, end)}`),
    );

  it('hold across lines, and are named as in a terminal', () =>
    assert.deepEqual(shown(['a \x1b[31mb\x1b[K c', 'd\x1b[0m e \x1b[92mf\x1b[38;5;21mg\x1b[38;2;200;190;0mh']), [
      ['Red b c'],
      ['Red d', 'BrightGreen f', 'Blue g', 'Yellow h'],
    ]));

  it('lie on the text that had them', () => {
    const piece = fc.constantFrom(
      '\x1b[31mr\x1b[0m',
      '\x1b[1;34mb\x1b[m',
      'x ',
      '\x1b[2K',
      '\x1b]0;title\x07',
      '\x1b[?25l',
      'é',
    );
    const property = fc.property(fc.array(fc.array(piece), { minLength: 1 }), (lines) => {
      const wanted = lines.map((pieces) =>
        pieces.flatMap((each) => (each.includes('mr') ? 'Red r' : each.includes('mb') ? 'Blue b' : [])),
      );
      assert.deepEqual(shown(lines.map((pieces) => pieces.join(''))), wanted);
    });
    fc.assert(property);
  });
});
