// Puts a passage in a few words, and tells whether two passages are of one failure.
import { signSet, type Row } from './row';

const TEXT_LENGTH = 200;
const [HEADING, FRAME, DIAGNOSTIC] = [signSet('heading'), signSet('frame'), signSet('diagnostic')];
/** In the order in which they tell the most. */
const TELLING = (['diagnostic', 'assertion', 'exception', 'crash', 'reason'] as const).map((name) => signSet(name));
const HEADING_MARKS =
  /^(?:not ok \d*(?: -)?|--- FAIL:|=== [A-Z]+|(?:FAIL|ERROR):?|\d+\)|[●✕✖✗×✘](?: \[fail\]:)?|_{3,}|----|\[ +(?:FAILED|RUN) +\]|(?:Failure|Error):$|\d+\/\d+ Test +#\d+:) *| *(?:_{3,}|stdout ----|\([\d.]+ ?m?s\)|(?:--)? +Time elapsed.*|<<< .*|FAILED|\.{4,}.*|─+)$/g;
const PLACE = /[\w./\\@-]*[\w-]\.[a-z]{1,5}(?::\d+|", line \d+)/i;
const LIBRARY =
  /node_modules|node:|site-packages|\/lib\/python|\/rustc\/|\/src\/(?:testing|runtime)\/|\bat (?:org\.junit|java\.|jdk\.|junit\.)/;

export interface Wording {
  /** The row that says the most. */
  readonly complaint: Row;
  readonly test?: string;
  readonly place?: string;
  readonly text: string;
}

/** `best` is the row that the passage was grown from. */
export function wordingOf(passage: readonly Row[], best: Row): Wording {
  const test = passage[0].has(HEADING) ? passage[0].said.replace(HEADING_MARKS, '') || undefined : undefined;
  const isOpening = (row: Row): boolean =>
    row.has(HEADING | FRAME) ||
    /^Traceback \(|:$|^[a-z][\w-]*: ['|]|^(?:actual|expected|operator): |^\S+:\d+: \w+$/.test(row.said);
  const said = passage.filter((row) => !isOpening(row) && !row.isBlank && !/^>? *\d+ *\|/.test(row.said));
  const telling = TELLING.map((sign) => said.find((row) => row.has(sign))).find(Boolean);
  const next = said.find(({ line }) => line > best.line);
  const own = passage.filter(({ said }) => !LIBRARY.test(said) && PLACE.test(said));
  const explaining = telling ?? (!test || (next && own.includes(next)) ? next : undefined);
  const complaint = isOpening(best) && (!best.has(DIAGNOSTIC) || best.has(HEADING)) ? (explaining ?? best) : best;

  const isPython = own.some(({ said }) => said.startsWith('File "'));
  const placed = own.includes(complaint) ? complaint : own.at(isPython ? -1 : 0);
  const place = placed && PLACE.exec(placed.said)?.[0].replace('", line ', ':');
  const words =
    complaint.has(HEADING) && test ? test : [test, complaint.said.replace(/^E +/, '')].filter(Boolean).join(': ');
  const short = words.length > TEXT_LENGTH ? `${words.slice(0, TEXT_LENGTH).replace(/[\ud800-\udbff]$/, '')}…` : words;
  const text = short.replace(/\s+/g, ' ') + (place && placed !== complaint ? `   ${place}` : '');
  return { complaint, test, place, text };
}

const gist = (text: string): string => text.replace(/^E +/, '').replace(/\d+/g, '0');
const LEAST_TELLING = 12;

/** Tools name a failure as it happens, in full, and again in a summary. */
export function isSameFailure(a: Wording, b: Wording): boolean {
  const nameOf = ({ test }: Wording): string | undefined =>
    test
      ?.replace(/\(.*| \[.*/, '')
      .split(/ [›>] |::|[.#](?=\w+$)/)
      .at(-1)
      ?.trim();
  const names = (one: Wording, other: Wording): boolean => {
    const [name, at] = [nameOf(one), other.text.indexOf(nameOf(one) ?? '')];
    return !!name && name.length > 3 && at >= 0 && !/\w/.test(other.text[at + name.length] ?? '');
  };
  if (names(a, b) || names(b, a)) return true;
  if (a.test !== undefined && b.test !== undefined) return false;
  const [one, other] = [gist(a.complaint.said), gist(b.complaint.said)];
  const quotes = (long: string, short: string): boolean => short.length >= LEAST_TELLING && long.includes(short);
  return one === other || quotes(one, other) || quotes(other, one) || (a.place !== undefined && a.place === b.place);
}
