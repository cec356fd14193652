// Secrets that are told by their form, or by the command or the address that they stand in.
import type { Span } from '../../criteria/line-regex';
import { KEY_FORMATS } from './key-formats';

const r = String.raw;
const BASE64 = r`[A-Za-z\d+/]`;
const anyCase = (source: string): RegExp => new RegExp(source, 'dgim');
const exact = (source: string): RegExp => new RegExp(source, 'dgm');
/** Accounts of machines, and folders that belong to nobody. */
const NOBODY = r`(?!(?:travis|runner(?:admin)?|RUNNER~1|circleci|jenkins|gitlab-runner|appveyor|vsts|VssAdministrator|ubuntu|ec2-user|vagrant|node|app|user|vscode|docker|linuxbrew|hadoop|www|build|ContainerAdministrator|Administrator|Shared|Public|Default|\*+|\$\w+)(?![\w.-]))`;
const NAME_PART = r`[^\s/\\"':,;()[\]<>|*]`;

/** The value to hide is the last group that is set, or else the whole match. */
const FORMS: readonly RegExp[] = [
  exact(r`(?<![A-Za-z\d_-])(?:${KEY_FORMATS.map(({ form }) => form).join('|')})`),
  // A line from the middle of a key, as PEM wraps it.
  exact(
    r`(?<![^\s"])(?=${BASE64}{0,75}[a-z])(?=${BASE64}{0,75}[A-Z])(?=${BASE64}{0,75}\d)(?!/|\S*[a-z]{7})${BASE64}{60,76}={0,2}(?="?$)`,
  ),
  exact(
    r`(?:hooks\.slack\.com/(?:services|workflows|triggers)|discord(?:app)?\.com/api/webhooks|\.office\.com/webhookb2)/([\w/@-]+)`,
  ),
  anyCase(
    r`\b(?:bearer +(?![a-z_]{1,30}=\w)((?=[a-z]{0,19}[^a-z\s.,:"'\\=]|[a-z]{20}|[a-z]+\.\w)[\w.~+/=-]{6,})|basic (${BASE64}{8,}={1,2}))`,
  ),
  exact(r`://[^\s:/@]{0,200}:(?!\d{1,5}(?:[/?]|\s|$))([^\s"]{1,300}?)@(?=[\w[.-]+(?:[^\w.@-]|$))(?![^\s/]{0,300}@)`),
  exact(r`://([\w-]{20,200})@|jdbc:oracle:\w+:\w+/([^\s@]+)@|(?<![\w])\w{1,60}:([^\s@]{1,200})@(?:tcp|unix)\(`),
  anyCase(r`(?:identified by|(?:with|encrypted|login|set) password) '([^']+)'`),
  exact(r`\b(?:mysql\w*|mariadb)\b.{0,300}?[ '"]-p([^\s'"-][^\s'"]*)`),
  exact(
    r`\b(?:sshpass|login|mongo(?:sh|dump|restore)?)\b.{0,200}?[ '"]-p['",]* +['"]?([^\s'"]+)|redis-cli\b.{0,200}?[ '"]-a['",]* +['"]?([^\s'"]+)`,
  ),
  exact(r`\bldap(?:search|add|modify|whoami)\b.{0,300}?[ '"]-w['",]* +['"]?([^\s'"]+)`),
  // The commands by which Redis and FTP are given a password.
  exact(
    r`"(?:AUTH|auth)"(?: "[^"]+")? "([^"]+)"$|\bAUTH (?=\S*\d)(?=\S*[a-z])(\S{8,})$|(?:ftp>|Command:|[-=]>) +PASS (?!\S*[/.])(\S+)$`,
  ),
  exact(r`\bcurl\b.{0,500}?[ '"](?:-u|--user)['",]*[ =]['"]?[^\s:]{1,100}:([^\s'"]+)`),

  // Not a unit of systemd, an image, a file or the user of git.
  exact(
    r`(?<![\w.%+-]|://(?:[^\s/]{0,500}:)?)(?!git@|no-?reply@)\w[\w.%+'-]{0,63}@(?![\d.]+[.-]|\dx\.)(?:[A-Za-z\d-]{1,63}\.){1,8}(?!service|socket|slice|png|jpe?g|js\b)[A-Za-z]{2,24}\b(?<!@openssh\.com|@libssh\.org)`,
  ),
  exact(
    r`(?<=(?:^|[^\w./~-]|file://|-[A-Z]|/(?:mnt/\w|var|usr|export|Data)))/(?:home|Users)/(?<!(?:GET|POST|PUT) /\w+/)${NOBODY}(${NAME_PART}+(?:(?: [A-ZÀ-Þ]${NAME_PART}*){1,2}(?=/)| (?!and|or|to|in|is)[a-z]+(?=/))?)`,
  ),
  anyCase(
    r`\b[a-z]:[\\/]+(?:Users|Documents and Settings)[\\/]+${NOBODY}([^\\/"':<>|\n]{1,64}(?=[\\/])|[^\s\\/"':<>|]+)`,
  ),
];

export function spansByForm(text: string): Span[] {
  return FORMS.flatMap((regex) =>
    [...text.matchAll(regex)].map((match) => (match.indices as (Span | undefined)[]).findLast(Boolean) as Span),
  );
}

const KEY_EDGE = /-----(BEGIN|END) [A-Z\d ]{0,30}PRIVATE KEY[A-Z ]{0,10}-----/g;
const KEY_PART = new RegExp(
  r`(?<![^\s"-])(?:${BASE64}{16,}={0,2}|${BASE64}{2,}={1,2}|(?:${BASE64}{4})+(?=\n))(?![^\s"-])`,
  'g',
);
const LINES_ABOVE_END = /(?:^|\n)(?:.*\n){0,3}.*$/;

/** The parts of a private key, whatever stands around each of its lines. Some lines may show only its end. */
export function spansOfPrivateKeys(text: string): Span[] {
  const edges = [...text.matchAll(KEY_EDGE)];
  return edges.flatMap(({ 0: edge, 1: which, index }, i) => {
    if (which === 'END' && edges[i - 1]?.[1] === 'BEGIN') return [];
    const above = text.slice(Math.max(0, index - 1000), index);
    const start = which === 'BEGIN' ? index + edge.length : index - (LINES_ABOVE_END.exec(above)?.[0].length ?? 0);
    const end = which === 'BEGIN' ? (edges.at(i + 1)?.index ?? text.length) : index;
    const inside = text.slice(start, end);
    if (which === 'BEGIN' && !inside.includes('\n') && (i + 1 < edges.length || /^ ?[\w+/]{16}/.test(inside))) {
      return [[start, end] as Span];
    }
    const isSure = which === 'BEGIN' && i + 1 < edges.length;
    return [...inside.matchAll(KEY_PART)]
      .filter(
        ([part]) =>
          isSure ||
          part.endsWith('=') ||
          (/[A-Z].*[a-z]|[a-z].*[A-Z]/.test(part) && !/^(?:[A-Z]?[a-z]{2,})+$/.test(part)),
      )
      .map(({ 0: part, index: at }): Span => [start + at, start + at + part.length]);
  });
}
