// sampled lines → a verdict and an anchor → candidates → a score → a passage around each → the best five
import { levelNamed } from '../logs/levels';
import type { LineRange } from '../ranges/range-set';
import { MOST_CAUSES, type Cause, type Diagnosis } from './cause';
import { MOST_LINES, passageAround, type Passage } from './passage';
import { CLOSING, signSet, type Row, type SampledLine } from './row';
import { candidatesIn } from './score';
import { transcriptOf, type Transcript } from './transcript';
import { isSameFailure, wordingOf, type Wording } from './wording';

/** A further cause may score this much less than the first. */
const MARGIN = 7;
/** Bounds the work on a log that is full of one failure. */
const MOST_TRIED = 200;
/** Where nothing says that the run failed, a complaint in mere words has to be among its last lines. */
const LAST_LINES = 3;
const NEAR = 5;
const TALLY_LINES = 20;
const CERTAIN = signSet('heading', 'diagnostic', 'crash', 'gate');
const WORDS = signSet('reason', 'labelled', 'exception', 'assertion', 'findings');
const HINTS = signSet('failure', 'badStatus', 'place');
const FRAME_OR_PLACE = signSet('frame', 'place');
const DOUBTFUL = signSet('warning', 'frame');

/** `records` are the failures of a service, best first, if the log reads like that of one. */
export function diagnose(lines: readonly SampledLine[], records?: readonly LineRange[]): Diagnosis {
  const transcript = transcriptOf(lines);
  const { rows, verdict, settled } = transcript;
  // A service may print "OK" or "0 errors" on its way. The tally of a run is among its last lines.
  const isOpen = verdict === 'unknown' || (verdict === 'passed' && rows.length - settled > TALLY_LINES);
  const isService = isOpen && records !== undefined && !hasLevelsOfTools(rows);
  const causes =
    isService && records.length > 0 ? records.flatMap((record) => recordCause(rows, record)) : runCauses(transcript);
  return {
    verdict: verdict === 'passed' && causes.length > 0 ? 'unknown' : verdict,
    causes: causes.slice(0, MOST_CAUSES),
    isService,
  };
}

/** A build tool tags its lines with a level and no time, whatever the tests that it runs may log. */
function hasLevelsOfTools(rows: readonly Row[]): boolean {
  const tagged = rows.filter(({ tag, sampled }) => tag !== '' && sampled.message === undefined);
  return tagged.length > rows.filter(({ sampled }) => sampled.message !== undefined).length;
}

function recordCause(rows: readonly Row[], range: LineRange): Cause[] {
  const [head, ...rest] = rows.filter(({ line }) => line >= range.first && line <= range.last) as [Row?, ...Row[]];
  if (!head) return [];
  const { text, complaint } = wordingOf([head, ...rest], head);
  return [{ line: complaint.line, range, text }];
}

function runCauses(transcript: Transcript): Cause[] {
  const { rows, verdict, anchor } = transcript;
  const hasLogger = rows.some(({ sampled }) => sampled.level === levelNamed('info'));
  const all = candidatesIn(transcript).filter(
    ({ index }) => verdict === 'failed' || speaksForItself(rows, index, hasLogger),
  );
  // An epilogue is the cause only where there is nothing else.
  const specific = all.filter(({ index }) => !rows[index].has(CLOSING));
  const candidates = (specific.length > 0 ? specific : all).slice(0, MOST_TRIED);
  const seen: Passage[] = [];
  const taken: { passage: Passage; wording: Wording; best: Row }[] = [];
  for (const { index, score, surroundings } of candidates) {
    if (score < candidates[0].score - MARGIN) break;
    const others = [...seen, ...taken.map(({ passage }) => passage)];
    if (others.some(({ first, last }) => index >= first && index <= last)) continue;
    // Tests that pass log errors too.
    if (surroundings.besideTests && !candidates[0].surroundings.besideTests && !rows[index].has(CERTAIN)) continue;
    const isAside = surroundings.earlierStep || surroundings.afterAnchor;
    if (taken.length > 0 && isAside && !rows[index].has(CERTAIN | WORDS)) continue;
    // Beside a clear failure, a line has to say something to be worth a row.
    if (taken.at(0)?.best.isEvidence && (rows[index].has(DOUBTFUL) || !rows[index].has(CERTAIN | WORDS | HINTS))) {
      continue;
    }
    const { heading, ...around } = passageAround(rows, index);
    const passage = apartFrom(others, index, around);
    seen.push(passage);
    const found = {
      passage,
      best: rows[index],
      wording: wordingOf(
        [...(heading === undefined ? [] : [rows[heading]]), ...rows.slice(passage.first, passage.last + 1)],
        rows[index],
      ),
    };
    const same = taken.findIndex(({ wording }) => isSameFailure(wording, found.wording));
    const next = taken.findIndex(
      (other) => !other.wording.test && !found.wording.test && liesNear(other.passage, passage, same < 0 ? 1 : NEAR),
    );
    const near =
      next >= 0 ? taken[next] : same >= 0 && liesNear(taken[same].passage, passage, NEAR) ? taken[same] : undefined;
    const isBetween = (other: Passage): boolean =>
      near !== undefined &&
      other.first > Math.min(near.passage.first, passage.first) &&
      other.last < Math.max(near.passage.last, passage.last);
    if (near && !taken.some((other) => other !== near && isBetween(other.passage))) {
      near.passage = {
        first: Math.min(near.passage.first, passage.first),
        last: Math.max(near.passage.last, passage.last),
      };
    } else if (same < 0) taken.push(found);
    else if (taken[same].passage.first === taken[same].passage.last && passage.last > passage.first) {
      taken[same] = found;
    }
  }
  const last = rows.at(anchor);
  // A runner that has stopped a step, as for its time, may be all there is.
  if (taken.length === 0 && last?.runnerWord === 'stepFailed') {
    return [{ line: last.line, range: { first: last.line, last: last.line }, text: last.said, step: last.step.name }];
  }
  return taken.slice(0, MOST_CAUSES).map(({ passage, wording: { text, complaint } }) => ({
    line: complaint.line,
    range: { first: rows[passage.first].line, last: rows[passage.last].line },
    text,
    step: complaint.step.name,
  }));
}

/** Complaints that touch are one, and so are repeats of one with little between them. */
function liesNear(a: Passage, b: Passage, reach: number): boolean {
  const [first, last] = [Math.min(a.first, b.first), Math.max(a.last, b.last)];
  return Math.max(a.first, b.first) - Math.min(a.last, b.last) <= reach && last - first < MOST_LINES;
}

function apartFrom(others: readonly Passage[], index: number, { first, last }: Passage): Passage {
  return {
    first: Math.max(first, ...others.filter((other) => other.last < index).map((other) => other.last + 1)),
    last: Math.min(last, ...others.filter((other) => other.first > index).map((other) => other.first - 1)),
  };
}

function speaksForItself(rows: readonly Row[], index: number, hasLogger: boolean): boolean {
  const row = rows[index];
  if (row.has(DOUBTFUL | CLOSING)) return false;
  if (row.sampled.message !== undefined) return row.sampled.level === undefined && row.has(signSet('crash'));
  if ((row.sampled.level ?? 0) >= levelNamed(hasLogger ? 'error' : 'fatal')) return true;
  if (row.has(CERTAIN) && !/^\d+\) /.test(row.said)) return true;
  if (!row.has(WORDS)) return false;
  let end = passageAround(rows, index).last + 1;
  while (row.has(signSet('exception')) && end < rows.length && isDetail(rows[end])) end++;
  const below = rows.slice(end).filter(({ isBlank, runnerWord }) => !isBlank && !runnerWord);
  return below.length < (row.has(signSet('labelled', 'exception')) ? LAST_LINES : 1);
}

/** Such as the frames, the properties and the excerpt that come with an exception. */
const isDetail = (row: Row): boolean =>
  !row.isBlank && (row.indent > 0 || row.has(FRAME_OR_PLACE) || /^\P{L}|^https?:/u.test(row.said));
