// Judges a value by the words of its name. After a name in a sentence, only what looks like a value is one:
// "failed to fetch token: timeout" is the cause that the reader came for.
import type { Span } from '../../criteria/line-regex';
import { pairsIn, type Pair } from './pairs';

/** A password may be any word. A token is never one, and a weak name such as "key" mostly means something else. */
type Strength = 'password' | 'token' | 'weak' | 'header' | 'cookie';

const set = (text: string): ReadonlySet<string> => new Set(text.trim().split(/\s+/));
const PASSWORD = /^(?:\w*pass(?:word|wd|phrase|code)|(?:store|key|db|user|admin|root)pass|pw|pwd|psk)\d?$/;
const TOKEN =
  /^(?:(?!lib)\w*(?:secret|token|(?:api|access|private|secret|account)key)|credentials?|creds|(?:j|php)sess(?:ion)?id|jwt|otp)\d?$/;
const KINDS_OF_KEY = set(
  'api access private secret account auth encryption signing license subscription master shared client app session',
);
const WEAK = set('key auth sig signature sas pin pass');
/** After a name of a secret, these make it a name of something about the secret. */
const ABOUT =
  set(`count length len size file path dir url uri endpoint name names id type kind expiry expires expiration
  expired at ttl lifetime timeout policy required enabled disabled header field limit usage min max changed reset error
  errors exception hint prompt ref method mode provider helper store manager service filter validator strength
  authentication algorithm alg version release keyring index stream scope scopes status format source env var prefix rotation age cache
  used left remaining java js ts py rb go c h cc cpp rs php cs html xml json yml yaml md txt test spec`);
/** Before one, these make it a count, a switch or a parser's token. */
const NOT_SECRET = set(
  'max min num is has use no need needs require show ask unexpected next page continuation cancellation dependencies',
);
/** Values that tell a reader something, and hide nothing. */
const HARMLESS =
  /^(?:true|false|null|nil|none|undefined|yes|no|on|off|ok|missing|required|expired|invalid|incorrect|empty|unset|failed|denied|timeout|EOF|E[A-Z]{4,}|Bearer|Basic|[*x•]+|<\*>|[[<(]?(?:redacted|filtered|hidden|null|nil|secure|masked)[\]>)]?|[{[(]+[}\])]?|\$\{?\{? ?[\w.]+ ?\}?\}?|[\w.$]+\{.*|(?:[a-z]+\.)+[A-Z][\w$]+@[\da-f]+)$/i;
const SCHEME = /^(?:Bearer|Basic|Token|Negotiate|NTLM|ApiKey|Bot|SSWS|[a-z]+(?= [\w.~+/=-]{20})) +/i;

function strengthOf(name: string): Strength | undefined {
  const words = name
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3 $2$4')
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .filter(Boolean);
  for (let at = words.length - 1; at >= 0 && !ABOUT.has(words[at]); at--) {
    const [word, before] = [words[at], words[at - 1] ?? ''];
    const strength =
      PASSWORD.test(word) || (word === 'pass' && at > 0 && !/^(?:by|first|second|render|tests?)$/.test(before))
        ? 'password'
        : TOKEN.test(word) || (word === 'pat' && at > 0) || (word === 'key' && KINDS_OF_KEY.has(before))
          ? 'token'
          : word === 'authorization'
            ? 'header'
            : /^cookies?$/.test(word)
              ? 'cookie'
              : WEAK.has(word) && at === words.length - 1
                ? 'weak'
                : undefined;
    if (strength) return words.slice(0, at).some((each) => NOT_SECRET.has(each)) ? undefined : strength;
  }
  return undefined;
}

/** It is no word, no number of a few digits, no name in code, and no path. */
function looksRandom(value: string, leastLength: number): boolean {
  if (value.length < leastLength || /\s|^[.~]?\/|^\w+:\/\/|\.[a-z]{1,4}(?::\d|$)|\w\(|::/.test(value)) return false;
  const bare = value.replace(/^\W+|[^\w=]+$/g, '');
  if (/^(?:[A-Z]?[a-z]+|[A-Z]{2,}|[A-Z])(?:[_.'/:-]?(?:[A-Z][a-z]+)|[_.'/:-](?:[a-z]+|[A-Z]+|v?\d+))*$/.test(bare)) {
    return bare.length >= 24 && /^[a-z]+$/i.test(bare) && !/[a-z]{4}[A-Z][a-z]{3}/.test(bare);
  }
  return /[A-Za-z]/.test(bare) || /^\d{6,}$/.test(bare);
}

function isSecret({ name, bond, before, after }: Pair, value: string, strength: Strength): boolean {
  // A value that repeats its name is the name of a type.
  if (
    HARMLESS.test(value) ||
    (value === name && after.startsWith(' {')) ||
    /unexpected $/i.test(before) ||
    (/^(?:OLD)?PWD$|^pwd$/.test(name) && /^(?:\/|\w:\\)/.test(value))
  ) {
    return false;
  }
  if (strength === 'weak') {
    if (/^pin$/i.test(name)) return bond !== 'beside' && /^\d{4,8}$/.test(value);
    const isKey = /key$|signature$/i.test(name);
    const isOther =
      /(?:cache|partition|primary|foreign|sort|routing|idempotency|pub|public|object|s3|row|hash|host).?key$/i.test(
        name,
      ) || /cache/i.test(before);
    if (bond === 'assigned' && /^pass$/i.test(name)) return !/^\d{1,3}$/.test(value);
    return (
      bond !== 'beside' &&
      !isOther &&
      name !== 'PASS' &&
      looksRandom(value, isKey ? 20 : 8) &&
      (!isKey || !/[/:|].*[/:|]/.test(value.slice(0, 24)))
    );
  }
  if (bond === 'assigned') return strength === 'password' || !/^\d{1,3}$|^\W{1,3}$/.test(value);
  if (bond === 'beside') {
    return (
      value[0] !== '(' &&
      looksRandom(value, strength === 'password' ? 6 : 12) &&
      /\d|[a-z][A-Z]{2}/.test(value) &&
      !value.includes('=')
    );
  }
  const isSetting = /[_.-]|[a-z][A-Z]/.test(name) || /(?:^|[^\w ]|\b[A-Z]{4,5} ) *$/.test(before);
  const endsThere = !/^ [A-Za-z]+(?![\w=:])/.test(after);
  // The name of an error.
  if (strength === 'token' && /^(?:No|Invalid|Missing|Expired|Access)(?:[A-Z][a-z]+)+$/.test(value)) return false;
  if (/^[\d.]+(?:ms|s)?$/.test(value) && value.includes('.')) return false;
  return (
    looksRandom(value, 6) || (endsThere && (isSetting || strength === 'password') && !/^\W{1,3}$|^\d{1,3}$/.test(value))
  );
}

/** A header's value is all that follows its scheme. */
function headerSpan(
  { span: [start, end], after, bond }: Pair,
  value: string,
  strength: Strength,
  isQuoted: boolean,
): Span | undefined {
  if (bond === 'beside' && !isQuoted) return undefined;
  const whole = isQuoted ? value : value + after;
  if (strength === 'cookie') {
    const cookies = /^[^\s="']+=(?:[^"'\\\n]|(?<==)"[^"\n]*")*/.exec(whole)?.[0];
    return cookies === undefined
      ? looksRandom(value, 16)
        ? [start, end]
        : undefined
      : [start, start + cookies.length];
  }
  const listed = /^(?:Digest|AWS4-[\w-]+|OAuth|Signature) /i.exec(whole)?.[0];
  if (listed) return [start + listed.length, start + whole.length];
  const scheme = SCHEME.exec(whole)?.[0] ?? '';
  const rest = /^[^\s"'\\,\]]*/.exec(whole.slice(scheme.length))?.[0] ?? '';
  const isValue = !HARMLESS.test(rest) && rest !== '' && (scheme !== '' || bond === 'assigned' || looksRandom(rest, 6));
  return isValue ? [start + scheme.length, start + scheme.length + rest.length] : undefined;
}

const MAY_NAME = /pass|pw|psk|secret|token|key|cred|sess|jwt|otp|auth|cookie|sig|sas|pin|[_.-]pat/i;

export function spansByName(text: string): Span[] {
  if (!MAY_NAME.test(text)) return [];
  return pairsIn(text, (name) => MAY_NAME.test(name) && strengthOf(name) !== undefined).flatMap((pair) => {
    const [value, strength] = [text.slice(...pair.span), strengthOf(pair.name) as Strength];
    if (strength !== 'header' && strength !== 'cookie') return isSecret(pair, value, strength) ? [pair.span] : [];
    const span = headerSpan(pair, value, strength, /["']/.test(text[pair.span[0] - 1] ?? ''));
    return span ? [span] : [];
  });
}
