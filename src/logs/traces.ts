// The lines of stack traces. None of them starts a record, whatever words it holds.
import { RECORD_REACH } from './layout';

const r = String.raw;
const NAME = r`[A-Za-z_][\w$]{0,80}`;
/** `java.io.IOException`, `ValueError`, `Net::ReadTimeout`. */
const TYPE = r`(?:${NAME}(?:\.|::|\\)){0,12}(?=[A-Z])[\w$]{0,80}?(?:Exception|Error|Throwable|Interrupt|Timeout|Fault)(?:\$\w{1,60})?`;

const TRACE_LINE = new RegExp(
  `^(?:${[
    r`(?!Error\b|Timeout\b|Fault\b)${TYPE}(?: \[\w+\]| \(0x\w+\))?(?::|$)`,
    r`Caused by\b|Suppressed: |\.\.\. \d+ (?:more|common)`,
    r`at [\w$<]+[.(]|from \S{1,300}:\d+:in |#\d+ (?:[/{[]|0x|[A-Z]:\\)|--- End of | ---> `,
    r`Traceback \(|During handling of |The above exception |[Ss]tack ?(?:back)?trace:|Backtrace:`,
    r`goroutine \d+ |created by \S+\.|\[signal SIG|[\w./-]{1,200}\.(?:\(\*?\w+\)\.)?\w+\((?:\{?0x|\.\.\.|\)$)`,
    r`note: run with .RUST_BACKTRACE|#011`,
  ].join('|')})`,
);
/** rsyslog writes a tab as `#011`. */
const FRAME = /^(?:\s|#011)+(?:at |File ")/;
const THROWN = new RegExp(
  r`^[ \t]{0,8}(?:Caused by: |Exception in thread "[^"]{0,200}" |Unhandled exception\. |Uncaught )?(${TYPE})(?: \[\w+\]| \(0x\w+\))?(?::|$)`,
);
/** Below its frames, Python names an exception of any name. */
const RAISED = /^((?:[A-Za-z_]\w{0,80}\.){0,12}[A-Za-z_]\w{0,80})(?::|$)/;
const PLAIN = /^(?:java\.lang\.|System\.)?(?:Error|Exception|RuntimeError)$/;
const DETAIL_LENGTH = 300;

export function isTraceLine(text: string): boolean {
  return text.charCodeAt(0) > 0x39 ? TRACE_LINE.test(text) : /^[ #.-]/.test(text) && TRACE_LINE.test(text);
}

export function isFrame(text: string): boolean {
  return FRAME.test(text);
}

/**
 * Whether a line of a trace may be the start of a crash. The JVM announces its own, so a type with a package is
 * one only in a log whose logger would have put it `inKeys`.
 */
export function mayBeCrash(text: string, inKeys: boolean): boolean {
  if (text.startsWith('Traceback (')) return true;
  const type = /^\s|^Caused by/.test(text) ? undefined : THROWN.exec(text)?.[1];
  return type !== undefined && (inKeys || !/[.:\\]/.test(type));
}

/** What the lines of a trace say of its exception. */
export class Thrown {
  /** Of the first exception. */
  type: string | undefined;
  /** What else tells it from others: the type of its root cause, or the text of a plain `Error`. */
  detail = '';
  private isInTraceback = false;

  static in(trace: string): Thrown {
    const thrown = new Thrown();
    for (const line of trace.split('\n', RECORD_REACH)) thrown.take(line);
    return thrown;
  }

  take(line: string): void {
    if (FRAME.test(line)) return;
    const found = (this.isInTraceback ? RAISED.exec(line) : null) ?? THROWN.exec(line);
    if (found) this.isInTraceback = false;
    else this.isInTraceback ||= line.startsWith('Traceback (');
    if (!found) return;
    const [opening, type] = found;
    if (this.type === undefined) {
      this.type = type;
      if (PLAIN.test(type)) this.detail = line.slice(opening.length, opening.length + DETAIL_LENGTH).trim();
    } else if (opening.includes('Caused by')) this.detail = `caused by ${type}`;
  }
}
