// Line numbers as other tools write them.
import { Fault } from '../fault';

const SED = /^\s*(?:sed\s+-n\s+)?['"]?((?:\d+(?:,(?:\d+|\$))?p[;\s]*)+)['"]?(?:\s+\S+)?\s*$/;
/** `12:text`, `path:12`, `path:12:text`. */
const PLACE = /^\s*(?:(\d+):|((?:[A-Za-z]:[\\/])?[^:]*[^:\d][^:]*):(\d+)(?::|\s*$))/;
/** What grep writes between matches, and for the lines around one. */
const CONTEXT = /^(?:--$|(?:[^:]*-)?\d+-)/;

/**
 * The output of `grep -n` or a script of sed as a plain list, if the text is either. Of several files, the lines of
 * `fileName` are taken.
 */
export function plainListOf(text: string, fileName?: string): string | undefined {
  const script = text.length < 100_000 && text.includes('p') ? SED.exec(text)?.[1] : undefined;
  if (script) {
    return script
      .replaceAll(',', '..')
      .replace(/\$/g, '')
      .replace(/p[;\s]*/g, '; ');
  }

  const rows = text.split(/\r?\n/).filter((row) => row.trim() !== '');
  const places = rows.map((row) => PLACE.exec(row.slice(0, 1000)) as (string | undefined)[] | null);
  const isContext = (i: number): boolean => CONTEXT.test(rows[i].slice(0, 1000));
  if (!places.some(Boolean) || !places.every((place, i) => place ?? isContext(i))) return undefined;
  // A timestamp in a line of context looks like a place.
  const found = places.filter(
    (place, i) => place && !(place[2] && /^(?:[^:]*-)?\d+-.*\D\d\d?$/.test(place[2]) && isContext(i)),
  );
  const paths = new Set(found.map((place) => place?.[2]));
  const own = paths.size === 1 ? found : found.filter((place) => place?.[2]?.split(/[\\/]/).at(-1) === fileName);
  if (own.length === 0 || new Set(own.map((place) => place?.[2])).size > 1) {
    throw new Fault('The list is on several files. Give the lines of this one alone.');
  }
  return own.map((place) => place?.[1] ?? place?.[3]).join('; ');
}
