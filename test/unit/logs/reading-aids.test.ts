import fc from 'fast-check';
import assert from 'node:assert/strict';
import { compactOf, unfolded } from '../../../src/logs/compact';
import { framesIn, likeliestFiles } from '../../../src/logs/frames';
import { readingsOf } from '../../support/reference';

describe('the frames of a stack trace', () => {
  const frames = {
    '\tat java.base/shop.db.Pool$Slot.take(Pool.java:41)': 'shop/db/Pool.java:41',
    '  File "/srv/my shop/cart.py", line 12, in total': 'srv/my shop/cart.py:12',
    '    at pay (C:\\shop\\pay.js:8:11)': 'C:/shop/pay.js:8',
    '\t/go/src/shop/main.go:31 +0x1d': 'go/src/shop/main.go:31',
    '   at Shop.Pay.Run() in /src/Pay.cs:line 7': 'src/Pay.cs:7',
    "thread 'main' panicked at src/main.rs:4:5:": 'src/main.rs:4',
  };
  for (const [text, place] of Object.entries(frames)) {
    it(`finds ${place}`, () =>
      assert.deepEqual(
        framesIn(text).map(({ path, line }) => `${path.join('/')}:${line}`),
        [place],
      ));
  }

  it('fit the files whose paths end most alike', () =>
    assert.deepEqual(likeliestFiles({ path: ['srv', 'db', 'a.py'] }, ['/w/x/db/a.py', '/w/web/a.py', '/w/db/a.py']), [
      '/w/x/db/a.py',
      '/w/db/a.py',
    ]));

  it('lie inside any text', () =>
    fc.assert(
      fc.property(
        fc.array(
          fc.constantFrom(
            'at ',
            'a.',
            '(',
            ')',
            ' in ',
            'B.java',
            '.js',
            '.cs',
            ':',
            '4',
            'File "',
            '.py", line ',
            '/',
            ' ',
          ),
          { size: 'max', maxLength: 20 },
        ),
        (parts) =>
          framesIn(parts.join('')).every(
            ({ start, end, path, line }) => start < end && end <= parts.join('').length && path.length > 0 && line >= 0,
          ),
      ),
      { numRuns: 2000 },
    ));
});

describe('a JSON record', () => {
  const compact = (line) => compactOf(line, readingsOf([line])[0]);

  it('fits one row', () =>
    assert.equal(
      compact('{"level":50,"time":1709287200000,"user":{"id":4},"msg":"a\\nb","note":"x y"}'),
      '2024-03-01T10:00:00.000Z ERROR a⏎b user.id=4 note="x y"',
    ));

  it('keeps all its values when it is unfolded, and stays one row when it is compact', () =>
    fc.assert(
      fc.property(fc.dictionary(fc.string(), fc.jsonValue(), { minKeys: 1 }), fc.nat(), (object, cut) => {
        const line = JSON.stringify(object);
        assert.equal(JSON.stringify(JSON.parse(unfolded(line).join('\n'))), line);
        assert.doesNotMatch(compact(line) + compact(line.slice(0, cut % line.length)), /\n/);
      }),
    ));
});
