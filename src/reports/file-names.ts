// How a report names its logs, and how a log finds its own name among them.

const endingsOf = (path: string): string[] =>
  path.split('/').map((_, i, parts) => parts.slice(parts.length - 1 - i).join('/'));

/** Gives the shortest ending of a path that no other of the paths has. */
export function distinctEndings(paths: readonly string[]): (path: string) => string {
  const uses = new Map<string, number>();
  for (const ending of [...new Set(paths)].flatMap(endingsOf)) uses.set(ending, (uses.get(ending) ?? 0) + 1);
  return (path) => endingsOf(path).find((ending) => uses.get(ending) === 1) ?? path;
}

/** The longest of some names that a path ends in. A log that has been moved is still found, if its own name is enough. */
export function nameMeant(names: readonly string[], path: string): string | undefined {
  const [own, ...longer] = endingsOf(path);
  const namesakes = new Set(names.filter((name) => name.endsWith(`/${own}`)));
  return (
    [own, ...longer].findLast((ending) => names.includes(ending)) ??
    (namesakes.size === 1 ? [...namesakes][0] : undefined)
  );
}
