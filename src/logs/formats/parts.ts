// Regex source that the fields of several formats share.
const r = String.raw;

export const LEVEL = '(?:TRACE|DEBUG|INFO|NOTICE|WARN(?:ING)?|ERROR|SEVERE|FATAL|CRITICAL)';
export const LOGGER = r`(?<logger>[A-Za-z_][\w.$]{0,200})`;
export const THREAD = r`\[ {0,15}(?<thread>[^\]]{1,100})\]`;
export const REQUEST = r`"(?:(?<method>[A-Z]{3,10}) (?<path>[^\s"?]{1,2000})(?:\?(?<query>[^\s"]{0,4000}))?(?: (?<protocol>[^"]{1,12}))?|[^"]{0,4000})"`;
