export const USAGE = `Usage: line-ranges [options] PATTERN [FILE...]
       line-ranges --cause|--overview [options] [FILE...]

Prints the lines that match as ranges: "Lines 33-32019, 40000".
A FILE may be a folder, a glob, a zip or tar bundle, or a member such as
ci.zip/logs/app.log. With no FILE, or with -, reads standard input.

What to find
  -F, --fixed-strings  PATTERN is text, which is the default
  -E, --regex          PATTERN is a regular expression
  -Q, --query          PATTERN is a query, such as 'level>=warn NOT "health check"'
  -e, --regexp PATTERN one of several patterns, of which any may match
  -f, --file FILE      take patterns from a file, one on each line
  -i, --ignore-case    ignore case
  -S, --smart-case     ignore case unless PATTERN has a capital letter
  -w, --word-regexp    match whole words only
  -x, --line-regexp    match whole lines only
  -v, --invert-match   find the lines that do not match
      --records        match whole records, with their stack traces
      --lines LIST     look only at these lines, such as 1-500,900..
      --new-since GOOD keep only the kinds of message that the log GOOD lacks
  -m, --max-count N    stop after N matching lines
  -A, --after-context N, -B, --before-context N, -C, --context N
                       widen the ranges by N lines

What to print
      --cause          the lines that are likely to explain a failure; takes no PATTERN
      --overview       the kinds of all messages, worst first; takes no PATTERN
      --by-kind        the kinds of the matches
      --report         a bug report in Markdown
      --no-redact      leave the secrets in the report
      --print          the lines themselves, with their numbers
      --by-time        the same, with the files merged by time
      --json           one line of JSON for each file
  -c, --count          the number of matching lines
  -l, --files-with-matches
                       the names of the files that match
  -q, --quiet          nothing
  -H, --with-filename, -h, --no-filename
                       always, or never, the name of the file

How to read
      --encoding NAME  such as utf16le, windows1251 or shiftjis
      --date-order dmy|mdy|ymd
                       how to read a date such as 03/04/2024
      --zone [GLOB=]ZONE
                       the zone of times that have none: +02:00, Europe/Berlin
      --layout REGEX   read lines by its groups time, level and message
      --layout-for GLOB
                       do that only in the files that match
      --keep-escapes   treat ANSI escape sequences as text
  -r, --recursive      with no FILE, search the current folder
  -n, --line-number    changes nothing

      --help, --version
      --               end of the options

Exit status: 0 matched, 1 no match or no cause, 2 error or incomplete.
`;
