// Why a criterion that looks right may have found nothing.
import type { Criterion, Mode } from './criterion';
import { likelyModes } from './likely-modes';

const UNSEEN: readonly (readonly [RegExp, string])[] = [
  [/[\u00a0\u2007\u202f]/, 'a no-break space'],
  [/[\u200b-\u200f\u2060\ufeff\u00ad]/, 'a zero-width character'],
  [/[‘’“”]/, 'a curly quote'],
];
/** What other tools read as syntax, and is text here. */
const HABITS: readonly (readonly [readonly Mode[], RegExp, string])[] = [
  [
    ['text', 'query'],
    /(?:^|[\s(])(?:level|time|\.[\w.@-]+)(?: +(?:[<>!=]=?|:)|(?:[<>!=]=?) +)/i,
    'Write a comparison with no spaces, as in level>=warn.',
  ],
  [
    ['text', 'query'],
    /(?:^|[\s(])\.[\w.@-]*\[[^\]]*\][^\s]*[:=<>]/,
    'A path has no brackets: write .spans.1.name, or .spans.name for any item.',
  ],
  [['text', 'query'], /[^\s-] +[-!]"?\p{L}{2}/u, 'To leave a word out, write NOT before it, as in backup NOT failed.'],
  [['query'], /^[-!]"?\p{L}/u, 'To leave a word out, write NOT before it, as in NOT failed.'],
  [
    ['text', 'regex'],
    /\\v/,
    'Each line is matched by itself, so \\v finds no line break. Join the parts with AND in a query, and match whole records.',
  ],
  [
    ['query'],
    /\/.*\\v.*\//,
    'Each line is matched by itself, so \\v finds no line break. Join the parts with AND, and match whole records.',
  ],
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
  const habit = HABITS.find(([modes, regex]) => modes.includes(mode) && regex.test(pattern));
  if (habit) {
    return `${habit[2]}${mode === 'text' && habit[0].includes('query') ? ` It is a query, so ${how('query')}.` : ''}`;
  }
  const likely = likelyModes(criterion).at(0);
  return (
    likely &&
    `This looks like a ${likely}, but was searched for as ${mode === 'text' ? mode : `a ${mode}`}. To change that, ${how(likely)}.`
  );
}
