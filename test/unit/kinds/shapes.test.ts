import fc from 'fast-check';
import assert from 'node:assert/strict';
import { OpenRecord } from '../../../src/kinds/record';
import { hasVaried, ShapeList, unpackShapes } from '../../../src/kinds/shape';
import { Reading } from '../../../src/logs/reading';
import '../../support/engine';
import { shapeOf } from '../../support/reference';

const WORDS =
  `# # # # # x# #x a.# #.b a.b:# a.com /p/# a/# a/#/b ?q=# /p?q=# #. -# @# é# 上# () GET status code exit with
  failed errors rows Bad OK Jan deadbeef I/O ${'w'.repeat(59)}# ${'w'.repeat(63)}`.split(/\s+/);
const IDS = '0 1 7 00 200 204 404 503 999 -1 1- a1 1a 7f3e 1_0 Jan1 123456789012 1failed'.split(' ');
const joint = fc.constantFrom(' ', ' ', ' ', ' ', '', '=', ':', ': ', ',', ', ', '.', '  ', '"');
const wording = fc
  .array(fc.tuple(fc.constantFrom(...WORDS), joint), { maxLength: 14 })
  .map((each) => each.flat().join(''));

/** A few wordings over and over. Each place mostly keeps its id, so that some vary late, and some never. */
const messages = fc.array(wording, { minLength: 1, maxLength: 3 }).chain((few) => {
  const change = fc.tuple(fc.constantFrom(...few), fc.nat(7), fc.constantFrom(...IDS));
  return fc.array(change, { minLength: 10, maxLength: 60 }).map((changes) => {
    const ids = Array(8).fill('200');
    return changes.map(([text, place, id]) => {
      let i = 0;
      ids[place] = id;
      return text.replaceAll('#', () => ids[i++ % ids.length]);
    });
  });
});

function inOneList(texts) {
  const [record, list] = [new OpenRecord(), new ShapeList()];
  const indexes = texts.map((text, line) => {
    record.read(new Reading(text));
    return list.add(record, line, line, false);
  });
  const shapeAt = unpackShapes(list.finish(), 0);
  return indexes.map(shapeAt).map((shape) => ({
    key: shape.key,
    records: shape.records,
    varied: [...shape.hashes.keys()].map((token) => hasVaried(shape, token)),
  }));
}

function eachByItself(texts) {
  const shapes = texts.map((text) => shapeOf([new Reading(text)]));
  return shapes.map(({ key, hashes }) => {
    const alike = shapes.filter((other) => other.key === key);
    const varied = [...hashes].map((hash, token) => alike.some((other) => other.hashes[token] !== hash));
    return { key, records: alike.length, varied };
  });
}

describe('shapes', () => {
  it('are the same by their skeletons as by the tokens of each message', () =>
    fc.assert(
      fc.property(messages, (texts) => assert.deepEqual(inOneList(texts), eachByItself(texts))),
      { numRuns: 1500 },
    ));
});
