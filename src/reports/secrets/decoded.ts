// Text as it reads once the escapes of JSON, C, addresses and XML are undone.

const ESCAPE =
  /\\+(?:x([\da-f]{2})|u([\da-f]{4})|(["'/nrt]))|(?:%(?:25)?|&#x(?=..;))([\da-f]{2})(?:(?<=x..);)?|&(quot|amp|lt|gt|apos|#0?3[49]);|#0(1[125])/gi;
const NAMED: Record<string, string | undefined> = {
  n: '\n',
  r: '\n',
  t: '\t',
  quot: '"',
  amp: '&',
  lt: '<',
  gt: '>',
  apos: "'",
  '#34': '"',
  '#034': '"',
  '#39': "'",
  '#039': "'",
};

export interface Decoded {
  readonly text: string;
  /** Where an offset of it is in the text as written. */
  readonly offsetOf: (at: number) => number;
}

export function decoded(written: string): Decoded {
  const offsets: number[] = [];
  let [text, from] = ['', 0];
  const copyTo = (end: number): void => {
    text += written.slice(from, end);
    while (from < end) offsets.push(from++);
  };
  for (const match of written.matchAll(ESCAPE)) {
    const [whole, x, u, letter, percent, entity, octal] = match as (string | undefined)[];
    const [hex, name] = [x ?? u ?? percent, letter ?? entity ?? ''];
    copyTo(match.index);
    text += hex || octal ? String.fromCharCode(parseInt(hex ?? octal ?? '', hex ? 16 : 8)) : (NAMED[name] ?? name[0]);
    offsets.push(from);
    from += whole?.length ?? 0;
  }
  copyTo(written.length);
  return { text, offsetOf: (at) => offsets.at(at) ?? written.length };
}
