// What a scan means: decode, split into lines, test each. Every faster path is compared with this.
import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { parseCriterion } from '../../src/criteria/parse-criterion';
import { patternOf, regexOf } from '../../src/criteria/pattern';
import { fieldTest, gapTest, levelTest, timeTest } from '../../src/criteria/term-tests';
import { withoutEscapes } from '../../src/files/escapes';
import { Field } from '../../src/logs/fields/field';
import { OpenRecord } from '../../src/kinds/record';
import { ShapeList, unpackShapes } from '../../src/kinds/shape';
import { ShapeTable } from '../../src/kinds/shape-table';
import { RECORD_REACH } from '../../src/logs/layout';
import { learnLayout } from '../../src/logs/learn';
import { levelNamed } from '../../src/logs/levels';
import { Reader } from '../../src/logs/reader';
import { millisBetween } from '../../src/logs/time/instant';
import { newSurvey, noteTimestamp } from '../../src/logs/time/survey';
import { readTimestamp } from '../../src/logs/time/timestamp';

export function referenceLines(text, keepEscapes = false) {
  const lines = text.split(/\r\n|\r|\n/);
  if (lines.at(-1) === '') lines.pop();
  return keepEscapes ? lines : lines.map(withoutEscapes);
}

export function readingsOf(lines, options = {}) {
  const reader = new Reader(learnLayout(lines, options));
  return lines.map((line, i) => reader.read(line, (count) => lines[i + count]));
}

/** Each line with its number, its record and its time. */
function referenceRows(text, search, reach) {
  const lines = referenceLines(text, search.keepEscapes);
  const options = { reach, taught: search.layout };
  const { hasSources, isNewestFirst } = learnLayout(lines, options);
  const started = [];
  let record, time;
  return readingsOf(lines, options).map((reading, i) => {
    const { role, source } = reading;
    const before = record;
    const given = reading.level >= levelNamed('warn') ? reading.level : undefined;
    if (role === 'starts' || role === 'aside') started.push((record = { level: reading.level, source, i }));
    else {
      if (hasSources && source && source !== record?.source) {
        record = {
          source,
          level: started.findLast((each) => each.source === source && i - each.i <= RECORD_REACH)?.level,
        };
      }
      if (role === 'thrown' && !(given === undefined ? record?.level >= levelNamed('warn') : record?.level === given)) {
        started.push((record = { level: given ?? levelNamed('error'), source: source ?? record?.source, i }));
      }
    }
    const [above, own] = [time, readTimestamp(reading.stamp ?? '')];
    const waited = above && own ? (isNewestFirst ? millisBetween(own, above) : millisBetween(above, own)) : NaN;
    if (record !== before) Object.assign(record, { reading, rows: [], gap: waited });
    const gap = Math.max(...[record?.gap, waited].filter((each) => !Number.isNaN(each ?? NaN)));
    time = role === 'aside' ? undefined : (own ?? time);
    const row = { line: lines[i], number: i + 1, reading, record, time, gap };
    record?.rows.push(row);
    return row;
  });
}

/** The numbers of the lines that match. */
export function referenceScan(text, search, reach = undefined) {
  const rows = referenceRows(text, search, reach);
  const survey = newSurvey(search.dateOrder, search.zone);
  for (const { time } of rows) if (time) noteTimestamp(survey, time);
  const holds = testOf(parseCriterion(search), search, survey);
  return rows.filter((row) => holds(search.records && row.record ? row.record.rows : [row])).map((row) => row.number);
}

/** The shape of one record, from the readings of its lines. */
export function shapeOf([head, ...rest], level = undefined, first = 1) {
  const [record, shapes] = [new OpenRecord(), new ShapeList()];
  record.open(level, first, false);
  record.read(head);
  rest.forEach((reading, i) => record.extend(reading.rest, first + 1 + i));
  record.close();
  return unpackShapes((shapes.add(record, first, first + rest.length, false), shapes.finish()), 0)(0);
}

/** The kinds of some lines, or of all: each record is read by itself, and its shape added to one table. */
export async function referenceKinds(text, wanted = undefined, mostShapes = undefined) {
  const { isLoose } = learnLayout(referenceLines(text));
  const records = [];
  for (const row of referenceRows(text, {})) {
    const isHead = row.record?.reading === row.reading;
    if (isHead || row.number === 1 || (isLoose && row.reading.role === 'loose')) {
      records.push({ level: isHead ? row.record.level : undefined, rows: [] });
    }
    records.at(-1).rows.push(row);
  }
  const table = new ShapeTable(mostShapes);
  for (const { level, rows } of records) {
    const numbers = rows.map(({ number }) => number).filter((line) => wanted?.has(line) ?? true);
    if (numbers.length === 0) continue;
    const builder = table.add(
      shapeOf(
        rows.map(({ reading }) => reading),
        level,
        rows[0].number,
      ),
    );
    for (const line of numbers) builder.add(line);
  }
  return table.kinds();
}

function testOf(query, search, survey) {
  const operands = (query.operands ?? (query.operand ? [query.operand] : [])).map((each) =>
    testOf(each, search, survey),
  );
  if (query.kind === 'not') return (rows) => !operands[0](rows);
  if (query.kind === 'and') return (rows) => operands.every((holds) => holds(rows));
  if (query.kind === 'or') return (rows) => operands.some((holds) => holds(rows));
  if (query.kind === 'lines') return (rows) => rows.some(({ number }) => query.list.lines.has(number));
  if (query.kind === 'level') {
    return ([{ record }]) => record?.level !== undefined && levelTest(query)(record.level);
  }
  if (query.kind === 'time') {
    return (rows) => rows.some(({ time }) => time && timeTest(query, survey)(time, time.clock));
  }
  if (query.kind === 'gap') return (rows) => rows.some(({ gap }) => gapTest(query)(gap));
  if (query.kind === 'field') {
    const test = (text) => fieldTest(query, search)(new Field(query.path, search.layout).valuesIn(text));
    return (rows) => rows.some(({ line, record }) => test(line) || test(record?.reading.fields?.() ?? ''));
  }
  const regex = regexOf(patternOf(query, search));
  return (rows) => rows.some(({ line }) => regex.test(line));
}

/** UTF-8, with each byte that is not part of it read as Windows-1252. */
export function decodeDamaged(bytes) {
  let text = '';
  for (let at = 0; at < bytes.length;) {
    const length = [1, 2, 3, 4].find((each) => isUtf8(bytes.subarray(at, at + each)));
    const stray = iconv
      .decode(bytes.subarray(at, at + 1), 'windows1252')
      .replace('\ufffd', String.fromCharCode(bytes[at]));
    text += length ? bytes.toString('utf8', at, at + length) : stray;
    at += length ?? 1;
  }
  return text;
}

export function numbersOf(ranges) {
  return [...ranges].flatMap(({ first, last }) => Array.from({ length: last - first + 1 }, (_, i) => first + i));
}
