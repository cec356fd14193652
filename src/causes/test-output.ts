// Tests that pass print errors too. Where a tool shows whose output a line is, that of a passing test is made harmless.
import { BITS, type Row } from './row';

/** A test's output stands between its start and its outcome. */
const START = /^(?:\[ RUN +\] \S|Trying:$|test\w* .*? \.\.\.(?: |$))/;
const PASSED = /^(?:ok$|\[ +(?:OK|SKIPPED) +\] \S)/;
const FAILED = /^(?:FAILED$|\[ +FAILED +\] \S)/;
/** What is indented below it was printed by tests that passed or may fail, or through the console. */
const OVER_PRINTED =
  /^(?:PASS +\S+\.[cm]?[jt]sx?\b|console\.(?:error|warn|log|info)\b(?!\()|Pending: \(Failures listed)/;
/** What follows it, up to an empty line, was printed. */
const BEFORE_PRINTED = /^std(?:out|err) \| \S/;

export function markTestOutput(rows: readonly Row[]): void {
  markSections(rows);
  markCaptured(rows);
  let start: number | undefined;
  rows.forEach((row, i) => {
    if (!row.follows || row.runnerWord) start = undefined;
    if (start !== undefined && PASSED.test(row.said)) disarm(rows.slice(start, i));
    else if (start !== undefined && FAILED.test(row.said) && i > start + 1) {
      rows[start].setSigns(BITS.heading);
      row.setSigns(BITS.epilogue);
    }
    if (START.test(row.said)) start = i;
    else if (PASSED.test(row.said) || FAILED.test(row.said)) start = undefined;
    else if (OVER_PRINTED.test(row.said)) disarmFrom(rows, i, (below) => below.isBlank || below.indent > row.indent);
    else if (BEFORE_PRINTED.test(row.said)) disarmFrom(rows, i, (below) => !below.isBlank);
  });
}

function disarm(rows: readonly Row[]): void {
  for (const row of rows) if (!row.isBlank) row.setSigns(BITS.passing);
}

/** Bounds what a log of nothing but such lines can cost. */
const MOST_PRINTED = 200;

function disarmFrom(rows: readonly Row[], first: number, belongs: (row: Row) => boolean): void {
  const below = rows.slice(first + 1, first + MOST_PRINTED);
  const end = below.findIndex((row) => !row.follows || !belongs(row));
  disarm([rows[first], ...below.slice(0, end < 0 ? undefined : end)]);
}

/** Go says that a test failed only after its output. pytest lists the output of passing tests as it does failures. */
function markSections(rows: readonly Row[]): void {
  const failed = new Set(rows.flatMap(({ said }) => /^--- FAIL: (\S+)/.exec(said)?.[1] ?? []));
  let isHarmless = false;
  rows.forEach((row, i) => {
    const section = /^=== (?:RUN|CONT|NAME) +(\S+)|^={3,} (.+?) ={3,}$/.exec(row.said);
    const isFailed = section !== null && failed.has(section[1]);
    if (section) isHarmless = section[1] ? !isFailed : /^(?:PASSES|warnings summary|XFAILURES)/.test(section[2]);
    else if (row.runnerWord || /^(?:--- |PASS$|FAIL|ok |panic: |fatal error: )/.test(row.said)) isHarmless = false;
    else if (isHarmless) row.setSigns(BITS.passing);
    if (isFailed && rows.at(i + 1)?.indent) row.setSigns(BITS.heading);
  });
}

/** What a failed test logged on its way belongs to it, and says less than its assertion. */
function markCaptured(rows: readonly Row[]): void {
  let isCaptured = false;
  for (const row of rows) {
    if (/^-{3,} Captured \w+/.test(row.said)) isCaptured = true;
    else if (!row.follows || row.runnerWord || /^(?:_{3,}|={3,}) \S/.test(row.said)) isCaptured = false;
    if (isCaptured && !row.has(BITS.passing)) row.setSigns(0);
  }
}
