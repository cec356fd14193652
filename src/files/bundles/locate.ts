import { stat } from 'node:fs/promises';
import { Fault } from '../../fault';
import type { Bundle, Member } from './bundle';

/** If a path goes on inside a file, as `ci.zip/logs/app.log` does: that file, and the rest. */
export async function pathInBundle(path: string): Promise<{ file: string; member: string } | undefined> {
  const separators = process.platform === 'win32' ? /[\\/]+/g : /\/+/g;
  // Windows would resolve a `..` in a member's name.
  if (!path.includes('..') && (await stat(path).catch(() => undefined))) return undefined;
  for (const { 0: separator, index } of path.matchAll(separators)) {
    const file = path.slice(0, index);
    if ((await stat(file).catch(() => undefined))?.isFile()) {
      return {
        file,
        member: path
          .slice(index + separator.length)
          .replace(separators, '/')
          .replace(/\/$/, ''),
      };
    }
  }
  return undefined;
}

/** The member of that name, or else those in the folder or the inner bundle of that name. */
export function membersAt({ members }: Bundle, name: string): Member[] {
  const exact = members.find((member) => member.name === name);
  const inside = members.filter((member) => name === '' || member.name.startsWith(`${name}/`));
  if (inside.length > 0) return exact && name !== '' ? [...inside, exact] : inside;
  if (!exact) throw new Fault(name === '' ? 'The bundle holds no files.' : 'The bundle has no such member.', 'missing');
  return [exact];
}
