// What a secret looks like. The value to hide is the last group that is set, or else the whole match.

const r = String.raw;
/** A name that ends in what it holds. So `db_password` is one, and `token_count` and `bypass` are not. */
const NAME = r`(?:(?<![a-z])(?:pass|pw|pwd|pin|auth|sig|otp|jwt|sas|key(?==[\w-]{20}))|pass(?:word|wd|phrase|code)|secret|token|credentials?|signature|(?:api|access|private|secret|account|auth|encryption|signing|license|subscription|master|shared|client)[ _.-]?key|(?<![a-z])(?:j|php)sess(?:ion)?id|session[_-]?(?:key|cookie))(?:[_-]?(?:hash|base|value|data|confirmation|\d))?`;
/** In JSON inside a string, a quote has backslashes before it. */
const QUOTE = r`(?:\\{0,7}["'])`;
const ASSIGN = r`${QUOTE}?\]?[ \t]{0,9}(?:=>|:=|=(?!=)|%3[AD]|:(?!:))[ \t]{0,9}`;
/** Up to the same quote with the same backslashes, or to the end of a line that is cut off. */
const QUOTED = r`(?:\[ ?|b(?=['"]))?(?<quote>${QUOTE})(?<quoted>(?:(?!\k<quote>)(?:\\.|.))+)`;
const BARE = r`(?!${QUOTE})(\{[^{}\s"]+\}(?=;|$)|(?:(?![&;,][\w.% -]{1,40}=|[&;,.)\]}"']+(?:\s|$)|\\*["'][,}\]]|\\[rn])\S)+)`;
const BASE64 = r`[A-Za-z\d+/]`;

const anyCase = (source: string): RegExp => new RegExp(source, 'dgim');
const exact = (source: string): RegExp => new RegExp(source, 'dgm');

const KEY_FORMATS = [
  r`eyJ[\w-]{5,}\.[\w-]{2,}(?:\.[\w-]*){1,3}`,
  r`(?:gh[pousr]_|github_pat_|gl(?:pat|rt|dt|ptt)-|npm_|pypi-|hf_|dop_v1_|dckr_pat_|shp(?:at|ss|ca)_|hv[sb]\.|glsa_|lin_api_|whsec_|GOCSPX-|ya29\.)[\w-]{16,}`,
  r`(?:AKIA|ASIA)[A-Z\d]{16}\b`,
  r`AIza[\w-]{30,}`,
  r`x(?:ox[a-z]|app)-[\w-]{10,}`,
  r`[sr]k_(?:live|test)_\w{10,}`,
  r`sk-(?=[\w-]{0,60}\d)(?=[\w-]{0,60}[A-Z_]|[a-z\d]{30})[\w-]{20,}`,
  r`SG\.[\w-]{16,}\.[\w-]{16,}`,
  r`AGE-SECRET-KEY-\w{20,}`,
];

export const CREDENTIALS: readonly RegExp[] = [
  exact(r`-----BEGIN [A-Z ]{0,30}PRIVATE KEY[A-Z ]{0,10}-----([^]+?)(?:-----END|(?![^]))`),
  // A line from the middle of such a key.
  exact(r`(?<!\S)(?=${BASE64}{0,75}[a-z])(?=${BASE64}{0,75}[A-Z])(?=${BASE64}{0,75}\d)(?!/)${BASE64}{60,76}={0,2}$`),
  exact(r`(?<![A-Za-z\d_-])(?:${KEY_FORMATS.join('|')})`),
  exact(r`(?:hooks\.slack\.com/services|discord(?:app)?\.com/api/webhooks)/([\w/-]+)`),
  anyCase(r`authorization${ASSIGN}\[?${QUOTE}?(?:Digest|AWS4-[\w-]+|OAuth|Signature) (.+)`),
  anyCase(
    r`authorization${ASSIGN}\[?${QUOTE}?(?:(?:Bearer|Basic|Token|Negotiate|NTLM|ApiKey|Bot|SSWS|[a-z]+(?= [\w.~+/=-]{20})) +)?([^\s"'\\,\]]+)`,
  ),
  anyCase(r`\b(?:bearer +((?=[a-z]{0,19}[^a-z\s.,]|[a-z]{20}|[a-z]+\.\w)[\w.~+/=-]{6,})|basic (${BASE64}{8,}={1,2}))`),
  anyCase(r`cookies?${ASSIGN}\[?${QUOTE}?([^\s="']+=(?:[^"'\\\n]|(?<==)"[^"\n]*")*)`),
  exact(r`://[^\s:/@]{0,200}:(?!\d{1,5}(?:[/?]|\s|$))([^\s"]{1,300}?)@(?=[\w[.-]+(?:[^\w.@-]|$))(?![^\s/]{0,300}@)`),
  exact(r`://([\w-]{20,200})@|jdbc:oracle:\w+:\w+/([^\s@]+)@|(?<![\w])\w{1,60}:([^\s@]{1,200})@(?:tcp|unix)\(`),
  anyCase(r`${NAME}${ASSIGN}(?:${QUOTED}|${BARE})`),
  anyCase(r`(?<!\S)--?[\w-]{0,40}?${NAME} +(?!-)(?:${QUOTED}|${BARE})`),
  anyCase(r`(?:identified by|password) (?<quote>')(?<quoted>[^']+)'|<\w{0,40}?${NAME}>([^<]+)<\/`),
  exact(
    r`\b(?:mysql\w*|mariadb) .{0,300}?-p([^\s-]\S*)|\b(?:sshpass|login)\b.{0,200}? -p +(\S+)|redis-cli .{0,200}?-a +(\S+)| (?:-u|--user)[ =]['"]?[^\s:]{1,100}:(?!\d+\s)([^\s'"]+)`,
  ),
];

export const PERSONAL: readonly RegExp[] = [
  // Not a unit of systemd, an image, or the user of git.
  exact(
    r`(?<![\w.%+-]|://(?:[^\s/]{0,500}:)?)(?!git@)\w[\w.%+'-]{0,63}(?:@|%40)(?:[A-Za-z\d-]{1,63}\.){1,8}(?!service|socket|slice|png|jpe?g|js\b)[A-Za-z]{2,24}\b`,
  ),
  exact(r`(?:/home/|/Users/)(?<!(?:https?://|GET |POST )\S{0,200})(?!Shared\b)([^\s/\\"':,;)\]]+)`),
  anyCase(
    r`\b[a-z]:[\\/]+(?:Users|Documents and Settings)[\\/]+(?!(?:Public|Default)\b)([^\\/"':<>|\n]{1,64}(?=[\\/])|[^\s\\/"':<>|]+)`,
  ),
];

/** Values that tell a reader something, and hide nothing. */
export const HARMLESS =
  /^(?:true|false|null|nil|none|undefined|yes|no|on|off|ok|missing|required|expired|invalid|empty|unset|failed|denied|Bearer|Basic|\*+|<\*>|[[<(]?(?:redacted|filtered|hidden|null)[\]>)]?|[{[(]+)$/i;
