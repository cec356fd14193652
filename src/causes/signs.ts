// What speaks for a line as the cause of a failure, and what against it. No sign names a project.
// The weights were fitted on failed builds, starting from a guess, and rounded to quarters.
// Patterns see a line without its wrappers, its colours, its indentation and a tag such as "[ERROR] ". Only that of
// an epilogue is also tried with the tag.

export interface Sign {
  readonly pattern: RegExp;
  readonly weight: number;
  /** Lines that have the sign. */
  readonly examples: readonly string[];
}

const r = String.raw;
const anyOf = (sources: readonly string[], flags = ''): RegExp => new RegExp(sources.join('|'), flags);
const SOME = r`[1-9]\d*`;

export const SIGNS = {
  /** Of a test that failed. */
  heading: {
    weight: 3.25,
    pattern: anyOf([
      r`^(?:not ok\b(?!.*# (?:TODO|SKIP))|--- FAIL: |(?:FAIL|ERROR): [\w./]+(?: \(|$)|\d+\) (?!Skipped|Warning)\S|[●✕✖✗×✘] (?!Console|\d+ |failing|Encountered|Some ))`,
      r`^(?:_{3,} (?!coverage|summary).+ _{3,}$|---- .+ stdout ----|\[ {2}FAILED {2}\] \S+\.|(?:Failure|Error):$|# +Failed test|Failed \S+ \[)`,
      r`^(?:FAIL +\S+ > |\S+ > .* FAILED$|Test Case .* failed|\d+\/\d+ Test +#\d+: .*(?:\*\*\*|aborted))`,
      r`(?<!Tests run: .*)<<< (?:FAILURE|ERROR)!|\*\*\* FAILED \*\*\*|^\[?(?:FAIL|Fail)\]|\(\d+ms\) FAILED$|\) (?!\.\.\.).* FAILED$`,
      r`^(?:FAIL {2,}"|Failed example:$|\S+:\d+: FAILED:$)|\S [✘✗] +\S`,
    ]),
    examples: ['not ok 2 sums the cart', '--- FAIL: TestTotal (0.00s)', '_____ test_total _____', '● cart › sums'],
  },
  assertion: {
    weight: 4,
    pattern: anyOf([
      r`[Aa]ssert(?:ion)? ?(?:.{0,60} )?(?:[Ff]ail|Error)|Failed asserting|^E {2,}\S|Failure\/Error|ComparisonFailure`,
      r`^(?:[-+] )?(?:[Ee]xpect(?:ed|ing)|[Rr]eceived|[Aa]ctual|got|left|right|want)\b ?[:(<]|^expect\(|^Expected |^(?:REQUIRE|CHECK)\w*\( `,
      r`\b[Ee]xpected\b.{1,200}\b(?:but|to (?:be|equal|have|match|eq)|got|found)\b|, want\b`,
    ]),
    examples: ['E       assert 6 == 7', 'expected:<7> but was:<6>', 'cart_test.go:9: total = 6, want 7'],
  },
  /** A compiler's or a linter's error. */
  diagnostic: {
    weight: 3,
    pattern: anyOf([
      r`[\w)](?::\d+){1,2}(?:-\d+)?:? (?:- )?(?:fatal |[Pp]arse |[Ss]yntax )?[Ee]rror\b|\([\d,]+\) ?: (?:fatal )?error\b`,
      r`^(?:error\[\w+\]|e: \S|ERROR in |\d+:\d+ +(?:error|✖)|CMake Error|configure: error)|\berror (?:[A-Z]{1,4}\d{3,5}):`,
      r`^\S+\.\w+:\[\d+,\d+\] |^\S+\.\w+:\d+:\d+: (?!warning|note|[Ww]arn| +(?:required|in|recursively) )|undefined reference to|^\^[-^]* SC\d{4}`,
    ]),
    examples: ["pay.c:9:5: error: 'total' undeclared", 'error[E0308]: mismatched types', './a.go:6:2: undefined: sum'],
  },
  exception: {
    weight: 3.25,
    pattern: anyOf([
      r`^(?:Uncaught |Caused by: |Exception [a-z ]{1,30}: |\*\* \()?(?:[\w$]+(?:\.|::|\\))*\w*(?:Error|Exception)(?: \[\w+\])?(?:[:)] |$)`,
      r`\([A-Z][\w:]*(?:Error|Exception|NotFound)\)$|^Traceback \(most recent`,
    ]),
    examples: ["KeyError: 'sku'", 'java.io.IOException: reset', 'Traceback (most recent call last):'],
  },
  crash: {
    weight: 3.5,
    pattern: anyOf([
      r`Segmentation fault|core dumped|^panic: |panicked at|^Exception in thread|^Unhandled (?:exception|rejection)`,
      r`Sanitizer: |[Ff]atal error|FATAL ERROR|^terminate called|[Oo]ut of memory|\bKilled(?: |$)|Bus error|SIG(?:SEGV|ABRT)`,
      r`^Invalid (?:read|write|free)\b.* (?:of size|delete)|^Conditional jump or move depends|are definitely lost in|^WARNING: DATA RACE`,
    ]),
    examples: ['Segmentation fault (core dumped)', "thread 'main' panicked at src/main.rs:4:5:"],
  },
  /** It says why, which is worth more than that there was an error. */
  reason: {
    weight: 2,
    pattern: anyOf(
      [
        r`\b(?:can ?not|can't|could ?not|couldn't|unable to|failed to|not (?:be )?found|no such|does ?n[o']t (?:exist|match))\b`,
        r`\b(?:undefined|undeclared|unresolved|unexpected|unknown|unrecognized|unsupported|invalid|illegal|missing|mismatch)`,
        r`\b(?:denied|refused|forbidden|unauthorized|timed out|timeout of|exceeded|no space|conflicts?|incompatible)\b`,
        r`\b(?:not (?:defined|allowed|permitted|supported|installed|available|accessible|a |in )|no (?:matching|module|rule))`,
      ],
      'i',
    ),
    examples: ["Cannot find module 'left'", 'sh: 1: tsc: not found', 'connect: connection refused'],
  },
  /** It opens with the word. */
  labelled: {
    weight: 0.75,
    pattern: /^(?:[\w./-]+: ){0,2}(?:error|fatal|E|err)!?(?::|\s-) |^(?:ERROR|FATAL|FAILED|FAIL|error)\b|^[❌⛔]/i,
    examples: ['fatal: not a git repository', 'ERROR: no wheel', 'gh: error: no such run'],
  },
  failure: {
    weight: 2.25,
    pattern: /(?<![\w/.=-])(?:errors?|fail(?:s|ed|ure|ing)?|fatal|broken|problems?|violations?|wrong)(?![\w/=-]|\.\w)/i,
    examples: ['the upload failed', 'an error occurred'],
  },
  place: {
    weight: 1.25,
    pattern: /[\w-]\.[a-z]{1,6}(?::\d|\(\d+[,)]|:\[\d)|\b(?:at|on) line \d|^\d+:\d+\s/i,
    examples: ['tests/test_cart.py:9: AssertionError', 'unused variable at line 4'],
  },
  /** Of a check of links, or of a request. */
  badStatus: {
    weight: 1.5,
    pattern: /\b[345]\d\d\W{1,3}https?:\/\/|(?:HTTP(?:\/[\d.]+"?)?|[Ss]tatus(?: code)?|returned|error):? [45]\d\d\b/,
    examples: ['1. 404 https://example.com/gone', 'the server said HTTP 403'],
  },
  /** Of a list of what a check found. */
  findings: {
    weight: 4.5,
    pattern:
      /\b(?:issues?|problems?|offen[cs]es?|errors?|violations?) (?:\w+ )?(?:found|detected)|^Issues\b|Dubious, test returned|would reformat|^Diff in |^diff /i,
    examples: ['Style issues found in 2 files', 'would reformat cart.py'],
  },
  /** A check that fails a run whose tests may all have passed. */
  gate: {
    weight: 4,
    pattern:
      /\bcoverage\b.*\b(?:does not meet|not (?:met|reached)|is (?:less than|below))|style issues found|^would reformat|^Diff in \S+:\d|Rule violated for|^No test(?:s| files) found, exiting with code [1-9]/i,
    examples: ['Coverage of 71% does not meet the threshold', 'would reformat cart.py'],
  },

  frame: {
    weight: -2.25,
    pattern: anyOf([
      r`^(?:at (?!line)\S.*[:(]|at [\w$.<>]+$|File ".*", line \d|from \S+:\d+:in |# \S+:\d+:in |#\d+ +(?:0x|\/)|\d+: +(?:0x|\S+::))`,
      r`^(?:>? *\d+ +[|│]|\S+:\d+: +required from |\.\.\. \d+ (?:more|common)|\S+:\d+ \+0x|\S+:\d+:in |\S+\((?:\{?0x.*)?\)$|goroutine \d+ |created by |\S+ \((?:node:|\/)\S+:\d+\)$)`,
    ]),
    examples: ['at shop.Pool.take(Pool.java:41)', 'File "rows.py", line 3, in read'],
  },
  warning: {
    weight: -5,
    pattern:
      /\bwarn(?:ing)?s?\b|Warning\b|deprecat|\bnote: |^(?:hint|help|info|notice)\b|^npm (?:notice|info|http|verb)/i,
    examples: ["cart.c:3:7: warning: unused variable 'n'", 'npm WARN deprecated left@1.0.0'],
  },
  /** What a tool says after the failure of what it ran. */
  epilogue: {
    weight: -3.75,
    pattern: anyOf([
      r`^npm (?:ERR!|error) (?:code|errno|path|syscall|command|A complete log|Failed at|This is|Exit status|Test failed|Lifecycle|workspace|location|\S+@\S+ \S+: | *\/\S+\/_logs\/| {2,}\/)`,
      r`^g?make(?:\[\d+\])?: \*\*\* (?!No rule)|recipe for target .* failed|^ninja: build stopped|ld returned \d+ exit|ELIFECYCLE`,
      r`(?:[Ee]xit(?:ed)?|[Ff]ailed)(?: with)?(?: (?:non-zero|exit|error))* (?:code|status):? ?${SOME}\W*$|non-zero exit|make\[\d+\]: \*\*\* \[|(?:One or more|Some) (?:tests failed|errors were)`,
      r`^(?:BUILD FAIL(?:ED|URE)|FAILURE: Build|\*\* \w+ FAILED \*\*|FAILURES!|ERRORS!|FAIL(?:\s+\S+\s+(?:[\d.]+s|\[\w+ failed\]))?$|Build FAILED)`,
      r`^error: (?:could not compile|aborting due|test failed|build failed)|^Failed to execute goal .*(?:test failures|Compilation failure)`,
      r`^(?:rake aborted!|Aborted due to warnings|Errors while running CTest|The following tests FAILED|Node\.js v\d+\.|compilation terminated|FAILED$|error: doctest failed|\d+ FAILED TESTS?$|\[ +FAILED +\] \d+ tests?, )|ompilation failed$|^Result: FAIL|^(?:Oops! )?Something went wrong\W*$`,
    ]),
    examples: ['npm ERR! code ELIFECYCLE', 'make: *** [all] Error 1', 'exit status 2', 'BUILD FAILED in 3s'],
  },
  /** Where to look next. */
  advice: {
    weight: -3,
    pattern: anyOf([
      r`^(?:> )?(?:If you (?:still|need|believe|think)|To see the full|Re-run |Run with |For more (?:info|det)|Get more help|Please (?:refer|see|report)|See \S+ for|info Visit|After correcting|Total time: |SUMMARY: |For a full report|Fix the |Run .{1,60} for more info)`,
      r`\[Help \d\]|^\* (?:Try|Exception is):|RUST_BACKTRACE|^(?:Failed examples|Failed tests|Tests in error|Failures|failures|Errors|Results ?):$`,
      r`^[=⎯-]{3,} ?(?:FAILURES|ERRORS|Failed Tests \d+|short test summary info|warnings summary) ?[=⎯-]{3,}$|^There (?:was|were) \d+ \w+:$|failing tests:$`,
    ]),
    examples: ['For more information about this error, try again.', '===== FAILURES ====='],
  },
  /** A count of what failed, above zero. */
  failedTally: {
    weight: -1.75,
    pattern: anyOf(
      [
        r`(?<![\w.:#/-])(?<!(?:line|port|code|status|attempt|try|step|job|node|case) )${SOME} (?:(?:tests?|specs?|checks?|examples?) )?(?:failed|failing|failures?|errors?(?: generated| in \S+.*)?)(?=[,;.)|]|$| in | out| from \d| \(| \|| *\])`,
        r`\b(?:failures|failed|errors)[:=] *${SOME}(?:[,.)]|$)|^(?:[#ℹ] fail|Fail:) +${SOME}|^FAILED \(|^test result: FAILED|^Failed ${SOME}\/\d+`,
      ],
      'i',
    ),
    examples: ['== 1 failed, 1 passed in 0.21s ==', 'Tests run: 2, Failures: 1, Errors: 0', '# fail 1', '1 failing'],
  },
  /** A tool's last word on a run that went well. A line that also has a failed tally does not count. */
  passedTally: {
    weight: -3,
    pattern: anyOf([
      r`\b\d+ (?:tests? |specs? )?(?:passed|passing)(?![a-z]| to\b)|\b0 (?:(?:tests )?fail(?:ed|ures)|errors?)\b|Failures: 0, Errors: 0|^(?:[#ℹ] fail|Fail(?:ed)?:) +0\b`,
      r`^(?:OK(?: \(.*\))?$|PASS$|ok\s+\S+\s+(?:[\d.]+s|\(cached\))|BUILD SUCCESS|Build succeeded|\*\* \w+ SUCCEEDED|Result: PASS|Passed! )`,
      r`^(?:Finished .*target\(s\)|Success: no issues|All (?:checks|tests) (?:passed|successful)|100% tests passed|\[100%\] Built target)|[Cc]ompiled successfully|^✓ built in`,
    ]),
    examples: ['2 passing (9ms)', 'BUILD SUCCESS', 'ok  \texample.com/shop\t0.002s', '0 errors, 0 failures'],
  },
  passing: {
    weight: -4,
    pattern:
      /^(?:[✓✔√]|ok \d|PASS\b|--- (?:PASS|SKIP)|\[ +OK \]|# Subtest|=== (?:RUN|CONT|PAUSE)|XFAIL|SKIPPED)|(?:\.\.\. ?|(?<!not)\s)(?:ok|OK|PASSED|Passed|SKIPPED|XFAIL|skipped|ignored)(?:\s+[[(\d].{0,20})?$/,
    examples: ['✓ reports an error when the card fails', 'ok 7 handles error case 7', 'test handles_errors ... ok'],
  },
  progress: {
    weight: -3,
    pattern: anyOf([
      r`^(?:Download(?:ing|ed)|Compiling|Installing|Collecting|Fetching|Building|Unpacking|Setting up|Using|Running|Linking|Requirement|[Cc]hecking)\b`,
      r`^(?:Get:\d|\[ *\d+%\]|\[\d+\/\d+\]|-- (?:Looking|Check|Performing|Detecting|Could NOT)|> Task (?!.*FAILED)|g?make\[\d+\]: (?:Enter|Leav))|\d%[\])]?$`,
    ]),
    examples: ['Compiling thiserror v1.0.0', '-- Looking for till.h - not found'],
  },
  /** A command that is being echoed. */
  command: {
    weight: -3,
    pattern: /^(?:\++ ?\w|\$ |> \S+@\S+ |(?:\S*\/)?(?:cc|gcc|g\+\+|clang\S*|c\+\+|ld|javac|rustc|libtool:) (?:.* )?-)/,
    examples: ['+ grep -q error build.log', 'cc -Werror -c error_codes.c'],
  },
} satisfies Record<string, Sign>;

export type SignName = keyof typeof SIGNS;
export const SIGN_NAMES = Object.keys(SIGNS) as SignName[];

/** Signs that come from a line's place among the others. */
export const SURROUNDINGS = {
  /** For each doubling of the lines between it and the anchor. */
  distance: -0.25,
  afterAnchor: -3,
  earlierStep: -2,
  /** For each doubling of the lines that say the same. */
  repeats: -0.75,
  /** Nothing above it in its step has as much to say. */
  firstEvidence: 2,
  /** For each doubling of the failures above it in its step. Later ones often follow from the first. */
  failuresAbove: -0.25,
  evidenceNear: 0.75,
  /** It is part of what a failed test has printed, or else of no such test though there are some. */
  inTest: 2.5,
  besideTests: -0.75,
  /** It heads a test, and an assertion or an exception follows. */
  explained: 2,
  /** It is a warning's excerpt. */
  underWarning: -2,
  /** Nothing but an epilogue, a tally or the anchor is below it. */
  lastWord: 1,
  /** Tests go on passing right after it, as they do after an error that one of them logged. */
  passingBelow: -3.75,
  /** A logger wrote it, with a time and a level. */
  logged: -1,
  /** The runner, or the tool, has marked it as an error. */
  errorLevel: 0.75,
  /** It is the first to say something among many lines that have the same tag. */
  opensTagged: 2,
};
export type Surrounding = keyof typeof SURROUNDINGS;
