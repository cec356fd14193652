import { MIB } from '../../src/files/bytes';
import { generatedLog, headOf, variantsOf } from './logs';

/** The rows of the table. Words are taken from the log itself, so that any log can be measured. */
export function searchesFor(path) {
  const lines = headOf(path, 4 * MIB).split('\n');
  const counts = new Map();
  for (const line of lines) {
    for (const word of new Set(line.match(/[A-Za-z]{4,}/g))) counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  const nearest = (share) => {
    const distance = (word) => Math.abs(Math.log(counts.get(word) / lines.length / share));
    return [...counts.keys()].sort((a, b) => distance(a) - distance(b));
  };
  const [rare, common] = [nearest(0.002), nearest(0.5)[0]];
  const absent = Array.from(
    { length: 50 },
    (_, i) => `${rare[i % rare.length].toLowerCase()}${'aeiou'[i % 5]}${'snrtl'[Math.floor(i / 10)]}`,
  );
  const fifty = [...rare.slice(0, 10), ...absent].slice(0, 50);
  const smallWord = rare.find((word) => /^[a-z]{5,}$/.test(word));

  const variants = variantsOf(path);
  const row =
    (mode, rgFlags) =>
    (name, target, pattern, flags = [], file = () => path) => ({
      name,
      target,
      file,
      pattern,
      mode,
      flags,
      rg: [...rgFlags, ...flags, '-e', pattern],
    });
  const [text, regex] = [row('text', ['-F']), row('regex', [])];
  const query = (name, pattern, file = () => path, flags = []) => ({
    name,
    target: 1 / 3,
    file,
    pattern,
    mode: 'query',
    flags,
    rg: ['-i', 'error'],
  });
  const gzip = text('gzip', 1, rare[0], [], variants.gzip);
  return [
    text('Text, absent', 1, 'segmentation fault'),
    text('Text, rare', 1.4, rare[0]),
    text('Text, common', 3, common),
    text('Text, any case', 2, 'error', ['-i']),
    text('Text, whole word', 2, 'connection', ['-w']),
    text('Text, inverted', 3, common, ['-v']),
    regex('Regex with a literal', 1.4, String.raw`[Cc]onnection (refused|reset|broken).*\d+`),
    regex('Alternation of 3 words', 1.4, rare.slice(0, 3).join('|')),
    regex('Alternation of 50 words', 1.2, fifty.join('|')),
    regex('Regex, IP and port', 1.2, String.raw`\d{1,3}\.\d{1,3}\.\d{1,3}\.\d{1,3}:\d+`),
    regex('Regex, UUID', 1.2, '[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}'),
    text('Cyrillic UTF-8, any case', 1, variants.cyrillicOf(smallWord), ['-i'], variants.cyrillic),
    text('UTF-16', 1, rare[0], [], variants.utf16),
    text('Coloured', 1, rare[0], [], variants.coloured),
    { ...gzip, rg: ['-z', ...gzip.rg] },
    query('Query, boolean', '(error OR timeout) NOT "health check"', undefined, ['-i']),
    query('Query, level', 'level>=error'),
    query('Query, time', 'time:10:00..10:05'),
    query('Query, key=value field', '.status>=500', () => generatedLog('logfmt')),
    query('Query, JSON field', '.status>=500', () => generatedLog('JSON')),
  ];
}

export function searchOf({ pattern, mode, flags }) {
  return {
    pattern,
    mode,
    caseSensitive: !flags.includes('-i'),
    wholeWord: flags.includes('-w'),
    invert: flags.includes('-v'),
  };
}
