// What a scan means: decode, split into lines, test each. Every faster path is compared with this.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { hasMoreToLearn, needsOf } from '../../src/criteria/needs';
import { parseCriterion } from '../../src/criteria/parse-criterion';
import { patternOf, regexOf } from '../../src/criteria/pattern';
import { fieldTest, headerTest } from '../../src/criteria/term-tests';
import { withoutEscapes } from '../../src/files/escapes';
import { readHeader } from '../../src/logs/header';
import { learnFromLine, unknownLayout } from '../../src/logs/layout';

export function referenceLines(text, keepEscapes = false) {
  const lines = text.split(/\r\n|\r|\n/);
  if (lines.at(-1) === '') lines.pop();
  return keepEscapes ? lines : lines.map(withoutEscapes);
}

/** The numbers of the lines that match. */
export function referenceScan(text, search) {
  const query = parseCriterion(search);
  const lines = referenceLines(text, search.keepEscapes);
  const layout = unknownLayout(search.dateOrder);
  if (hasMoreToLearn(needsOf(query, search), layout)) for (const line of lines) learnFromLine(layout, line);

  let record;
  const rows = lines.map((line, i) => {
    const header = readHeader(line, layout.hasTimestamps);
    if (header) record = { header, rows: [] };
    const row = { line, number: i + 1, record };
    record?.rows.push(row);
    return row;
  });
  const holds = testOf(query, search, layout);
  return rows.filter((row) => holds(search.records && row.record ? row.record.rows : [row])).map((row) => row.number);
}

function testOf(query, search, layout) {
  const operands = (query.operands ?? (query.operand ? [query.operand] : [])).map((each) =>
    testOf(each, search, layout),
  );
  if (query.kind === 'not') return (rows) => !operands[0](rows);
  if (query.kind === 'and') return (rows) => operands.every((holds) => holds(rows));
  if (query.kind === 'or') return (rows) => operands.some((holds) => holds(rows));
  if (query.kind === 'lines') return (rows) => rows.some(({ number }) => query.list.lines.has(number));
  if (query.kind === 'level' || query.kind === 'time') {
    const test = headerTest(query, layout, () => {});
    return ([{ record }]) => record !== undefined && test(record.header);
  }
  const regex = query.kind === 'field' ? { test: fieldTest(query, search) } : regexOf(patternOf(query, search));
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
