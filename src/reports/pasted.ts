import { Fault } from '../fault';
import { parseRangeList, type RangeList } from '../ranges/range-list';
import { nameMeant } from './file-names';

/** The lines that a pasted text names, and what it says of their file. */
export interface PastedLines {
  readonly list: RangeList;
  readonly fileName?: string;
  readonly totalLines?: number;
}

// An input box turns line breaks into spaces, so nothing here depends on them. Code is matched along with the
// marks, to pass over a log line or a criterion that looks like one.
const PART =
  /### Line ranges in\s|\*\*File:\*\* [^*`]*?(at least )?([\d,]+) lines?|(?<!`)(`+)(?!`)(.*?)(?<!`)\3(?!`)/gs;
const SUMMARY = /^text\s+((?:Lines? \d|No matching lines)[^`]*)$/;

/** Reads a range list, or a bug report. Of a report on several files, the part for the log at `path` is taken. */
export function parsePasted(text: string, path: string): PastedLines {
  const fileName = path.slice(path.lastIndexOf('/') + 1);
  const start = text.indexOf('### Line ranges in');
  if (start < 0) return { list: parseRangeList(withoutWrapping(text, path), { fileName }) };

  const sections = sectionsOf(text.slice(start)).filter((each) => each.summary !== undefined);
  const meant = nameMeant(
    sections.flatMap((each) => each.fileName ?? []),
    path,
  );
  const section = sections.length === 1 ? sections[0] : sections.find((each) => each.fileName === meant);
  if (section?.summary === undefined) {
    throw new Fault(
      sections.length === 0
        ? 'The report has no summary of lines.'
        : 'The report is on several files, and this is none of them.',
    );
  }
  return { list: parseRangeList(section.summary), fileName: section.fileName, totalLines: section.totalLines };
}

/** A summary may come in backticks from a ticket, or after its file's name from the command line. */
function withoutWrapping(text: string, path: string): string {
  const rows = [...text.matchAll(/^(.+?): ((?:Lines? \d|No matching lines).*)/gm)];
  const names = rows.map(([, name]) => name.replaceAll('\\', '/'));
  const meant = nameMeant(names, path) ?? names.find((name) => name.endsWith(path.slice(path.lastIndexOf('/'))));
  if (meant !== undefined) return rows[names.indexOf(meant)][2];
  return text.includes('`') ? text.replace(/`+(?:text)?/g, (fence) => ' '.repeat(fence.length)) : text;
}

interface Section {
  fileName?: string;
  totalLines?: number;
  summary?: string;
}

function sectionsOf(report: string): Section[] {
  const sections: Section[] = [];
  for (const [part, atLeast, lines, , code] of report.matchAll(PART) as Iterable<(string | undefined)[]>) {
    if (part?.startsWith('#')) sections.push({});
    const section = sections.at(-1) ?? {};
    if (lines !== undefined && !atLeast) section.totalLines ??= Number(lines.replaceAll(',', ''));
    if (code === undefined) continue;
    if (section.fileName === undefined) section.fileName = code.replace(/^ (.*) $/, '$1');
    else if (part?.startsWith('```')) section.summary = SUMMARY.exec(code)?.[1] ?? section.summary;
  }
  return sections;
}
