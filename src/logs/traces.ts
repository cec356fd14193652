// The lines of stack traces. None of them starts a record, whatever words it holds.

const r = String.raw;
const NAME = r`[A-Za-z_][\w$]{0,80}`;
/** `java.io.IOException`, `ValueError`, `Net::ReadTimeout`. */
const TYPE = r`(?:${NAME}(?:\.|::|\\)){0,12}(?=[A-Z])[\w$]{0,80}?(?:Exception|Error|Throwable|Interrupt|Timeout|Fault)(?:\$\w{1,60})?`;

const TRACE_LINE = new RegExp(
  `^(?:${[
    r`(?!Error\b|Timeout\b|Fault\b)${TYPE}(?: \[\w+\]| \(0x\w+\))?(?::|$)`,
    r`Caused by\b|Suppressed: |Exception in thread |Unhandled exception\b|\.\.\. \d+ (?:more|common)`,
    r`at [\w$<]+[.(]|from \S{1,300}:\d+:in |#\d+ (?:[/{[]|0x|[A-Z]:\\)|--- End of | ---> `,
    r`Traceback \(|During handling of |The above exception |[Ss]tack ?(?:back)?trace:|Backtrace:`,
    r`goroutine \d+ |created by \S+\.|\[signal SIG|[\w./-]{1,200}\.(?:\(\*?\w+\)\.)?\w+\((?:\{?0x|\.\.\.|\)$)`,
    r`note: run with .RUST_BACKTRACE`,
  ].join('|')})`,
);
const FRAME = /^\s+(?:at |File ")/;
const THROWN = new RegExp(
  r`^[ \t]{0,8}(?:Caused by: |Exception in thread "[^"]{0,200}" |Unhandled exception\. |Uncaught )?(${TYPE})(?: \[\w+\]| \(0x\w+\))?(?::|$)`,
  'm',
);

export function isTraceLine(text: string): boolean {
  return text.charCodeAt(0) > 0x39 ? TRACE_LINE.test(text) : /^[ #.-]/.test(text) && TRACE_LINE.test(text);
}

export function isFrame(text: string): boolean {
  return FRAME.test(text);
}

/** The type of the exception that some lines of a trace name first. */
export function exceptionIn(text: string): string | undefined {
  return THROWN.exec(text)?.[1];
}
