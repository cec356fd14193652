// Words that say what happened. They are never values, however many of them a place takes.

const TELLING = new RegExp(
  [
    '^(?:[Ff]ail|FAIL|[Ee]rror|ERROR|[Ss]ucce|SUCCE)|(?:Exception|Error)$',
    // The names of system errors and signals: ECONNRESET, ERR_NO_CART, SIGKILL.
    '^(?:(?:WSA)?E[A-Z][A-Z_]{1,}|SIG[A-Z]{3,}|STATUS_[A-Z_]+|[A-Z_]+_(?:ERROR|FAILURE|FOUND|EXCEEDED|DENIED))[.!]*$',
    '[失败敗错錯误誤异異拒停启啟断斷]|成功|超时|完[成了]|[开開]始',
  ].join('|'),
);
const VERB = /^(?:[A-Z]?[a-z]{3,}(?:ed|ing)|[A-Z]{3,}(?:ED|ING))[.!]*$/;

export const TELLING_WORDS: ReadonlySet<string> = new Set(
  `ok up down lost full died dead done not no never cannot timeout reset invalid unknown broken corrupt fatal critical
  unavailable unreachable unhealthy healthy ready start stop open close slow empty offline online failed denied refused
  killed crashed expired missing exceeded`.split(/\s+/),
);

export const isTelling = (word: string): boolean =>
  TELLING.test(word) || VERB.test(word) || TELLING_WORDS.has(word.toLowerCase());
