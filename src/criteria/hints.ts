// Why a criterion that looks right may have found nothing.
import type { Criterion, Mode } from './criterion';
import { likelyModes } from './likely-modes';

const UNSEEN: readonly (readonly [RegExp, string])[] = [
  [/[\u00a0\u2007\u202f]/, 'a no-break space'],
  [/[\u200b-\u200f\u2060\ufeff\u00ad]/, 'a zero-width character'],
  [/[‘’“”]/, 'a curly quote'],
];
const OPTIONS: Record<Mode, string> = { text: '-F', regex: '-E', query: '-Q' };

/** `how` says how to choose a mode. */
export function hintFor(
  criterion: Criterion,
  how = (mode: Mode): string => `give ${OPTIONS[mode]}`,
): string | undefined {
  const { pattern, mode, invert } = criterion;
  if (invert) return undefined;
  for (const [regex, name] of UNSEEN.slice(0, mode === 'query' ? -1 : undefined)) {
    const code = regex.exec(pattern)?.[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
    if (code) return `The criterion holds ${name} (U+${code}), which may have been pasted in. Type it anew.`;
  }
  if (mode !== 'query' && /\w\\\|\w|\\\(.*\\\||\\\{\d+(?:,\d*)?\\\}/.test(pattern)) {
    const rewrite = 'write | ( ) { } without their backslashes';
    return `This looks like a basic regex of grep. To use it, ${mode === 'text' ? `${how('regex')} and ` : ''}${rewrite}.`;
  }
  const likely = likelyModes(criterion).at(0);
  return (
    likely &&
    `This looks like a ${likely}, but was searched for as ${mode === 'text' ? mode : `a ${mode}`}. To change that, ${how(likely)}.`
  );
}
