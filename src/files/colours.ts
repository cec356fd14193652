// The colours that escape sequences give to the lines of a log.
import { lateLibrary } from '../bundled';
import { onlyStyles } from './escapes';

const HUES = ['Red', 'Green', 'Yellow', 'Blue', 'Magenta', 'Cyan'];

export interface Coloured {
  readonly start: number;
  readonly end: number;
  /** As a terminal's palette names it: `Red`, `BrightCyan`. Black and white are left out, since one is the background. */
  readonly colour: string | undefined;
  readonly isBold: boolean;
}

/** For each line, by the offsets of its text without escapes. A colour holds until it is ended, also across lines. */
export function coloursOf(lines: readonly string[]): Coloured[][] {
  const rows: Coloured[][] = [[]];
  let start = 0;
  for (const chunk of lateLibrary('anser').ansiToJson(lines.map(onlyStyles).join('\n'), { use_classes: true })) {
    const [colour, isBold] = [nameOf(chunk.fg, chunk.fg_truecolor), chunk.decorations.includes('bold')];
    chunk.content.split('\n').forEach(({ length }, i) => {
      if (i > 0) start = (rows.push([]), 0);
      if (length > 0 && (colour ?? isBold)) rows[rows.length - 1].push({ start, end: start + length, colour, isBold });
      start += length;
    });
  }
  return rows;
}

/** A colour beyond the first sixteen is given the nearest of those. */
function nameOf(name: string | null, exact: string | null): string | undefined {
  const [, bright = '', word = '', number] = (/^ansi-(bright-)?([a-z]+)(?:-(\d+))?$/.exec(name ?? '') ?? []) as (
    string | undefined
  )[];
  const hue = HUES.find((each) => each.toLowerCase() === word);
  if (hue) return `${bright && 'Bright'}${hue}`;
  const cube = Number(number) - 16;
  const parts =
    word === 'truecolor'
      ? (exact ?? '').split(',').map(Number)
      : cube < 216
        ? [Math.floor(cube / 36), Math.floor(cube / 6) % 6, cube % 6]
        : [];
  const bits = parts.reduce((sum, part, i) => sum | (Number(part > Math.max(...parts) * 0.6) << i), 0);
  return bits > 0 && bits < 7 ? HUES[bits - 1] : word === 'black' && bright ? 'BrightBlack' : undefined;
}
