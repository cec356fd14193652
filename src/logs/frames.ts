// The places in source code that the frames of a stack trace name.

export interface StackFrame {
  /** Where in the text the file and its line stand. */
  readonly start: number;
  readonly end: number;
  /** The folders that the frame gives or implies, and last the name of the file. */
  readonly path: readonly string[];
  readonly line: number;
}

const r = String.raw;
const MOST_LENGTH = 2000;
const FRAMES = [
  r`\bat (?:[\w.@-]{0,100}/){0,2}(?<scope>[\w$.]{1,300})\.[^\s.(]{1,200}\((?<place>(?<file>[\w$-]{1,200}\.(?:java|kt|scala|groovy)):(?<line>\d{1,7}))\)`,
  r`File \\?"(?<place>(?<file>[^"]{1,400}\.pyx?)\\?", line (?<line>\d{1,7}))`,
  r`\) in (?<place>(?<file>.{1,400}?\.(?:cs|vb|fs|cshtml|razor)):line (?<line>\d{1,7}))`,
  // Node, Go and Rust.
  r`(?:\((?=[^\s()]{0,400} )|(?<![^\s(]))(?<place>(?<file>(?:(?<=\()[^()]{1,400}?|[^\s()]{1,400}?)\.(?:[cm]?[jt]sx?|go|rs)):(?<line>\d{1,7})(?::\d{1,5})?)`,
].map((source) => new RegExp(source, 'dg'));

export function framesIn(text: string): StackFrame[] {
  if (!/[a-z]:\d|line \d/.test(text)) return [];
  return FRAMES.flatMap((regex) =>
    [...text.slice(0, MOST_LENGTH).matchAll(regex)].map(({ groups = {}, indices }) => {
      const [start, end] = indices?.groups?.place ?? [0, 0];
      const folders = (groups.scope as string | undefined)?.split('.').slice(0, -1) ?? [];
      return {
        start,
        end,
        path: [...folders, ...groups.file.split(/[\\/]+/).filter(Boolean)],
        line: Number(groups.line),
      };
    }),
  );
}

/** Of some files with the frame's name, those whose paths end most like its own, which may be of another machine. */
export function likeliestFiles({ path }: Pick<StackFrame, 'path'>, files: readonly string[]): string[] {
  const scores = files.map((file) => {
    const parts = file.split('/');
    let shared = 0;
    while (shared < path.length && parts.at(-1 - shared) === path.at(-1 - shared)) shared++;
    return shared;
  });
  const best = Math.max(1, ...scores);
  return files.filter((_, i) => scores[i] === best);
}
