import { basename } from 'node:path';
import { version } from '../../package.json';
import { codeOf } from '../fault';
import { matchesGlob } from '../files/glob';
import { asFault } from '../files/io-fault';
import { intersection } from '../ranges/algebra';
import { pastEndNotice } from '../ranges/range-list';
import { summaryPieces } from '../ranges/summary';
import { evidenceOf } from '../reports/evidence';
import { type Failure, type Finding, reportOf } from '../reports/report';
import { newPlan } from '../scan/jobs';
import { LineReader } from '../scan/line-reader';
import { Pool } from '../scan/pool';
import { type Scan, scan } from '../scan/scan';
import { withArgument } from './argument-source';
import { type Options, parseOptions, USAGE } from './options';
import { complain, jsonPieces, print } from './output';

const [MATCHED, NO_MATCH, TROUBLE] = [0, 1, 2];
const pool = new Pool();

async function main(): Promise<number> {
  const options = parseOptions(process.argv.slice(2));
  if (typeof options === 'string') {
    await print([options === 'help' ? USAGE : `${version}\n`]);
    return MATCHED;
  }

  pool.warmUp();
  const findings: (Finding | Failure)[] = [];
  let status = NO_MATCH;
  for (const file of options.files) {
    const name = file === '-' ? '(standard input)' : file;
    const finding = await search(file, name, options).catch((error: unknown): Failure => {
      complain(asFault(error).message, name);
      return { fileName: basename(name), error: asFault(error).message };
    });
    if ('error' in finding || finding.caveat) status = TROUBLE;
    else if (finding.ranges.lineCount > 0 && status === NO_MATCH) status = MATCHED;
    if (options.output === 'report') findings.push(finding);
  }
  if (options.output === 'report') await print([reportOf(findings)]);
  return status;
}

function search(file: string, name: string, options: Options): Promise<Finding> {
  const { lines, encoding, output, layoutFor } = options;
  const search = layoutFor && !matchesGlob(file, layoutFor) ? { ...options.search, layout: undefined } : options.search;
  return withArgument(file, output === 'report', async (source) => {
    const found = await scan(pool, source, search, { encoding });
    const { totalLines, incomplete } = found;
    const ranges = lines ? intersection(found.ranges, lines.lines) : found.ranges;
    if (output !== 'report') {
      await print(options.files.length > 1 && output !== 'json' ? [`${name}: `] : []);
      await print(piecesOf(file, { ...found, ranges }, output));
      await print(['\n']);
    }
    const ending = incomplete ? `${incomplete} The result is incomplete.` : lines && pastEndNotice(lines, totalLines);
    for (const notice of [...found.notices, ...found.gaps, ending]) if (notice) complain(notice, name);

    return {
      fileName: basename(name),
      size: found.fingerprint?.size ?? found.end,
      totalLines,
      criterion: search,
      remarks: lines ? ['within listed lines'] : [],
      ranges,
      gaps: found.gaps,
      caveat: incomplete ? { kind: 'incomplete', reason: incomplete } : undefined,
      ...(output === 'report'
        ? await evidenceOf(ranges, new LineReader(pool, source, found, newPlan(search)))
        : { samples: [] }),
    };
  });
}

function piecesOf(file: string, { ranges, totalLines, incomplete }: Scan, output: Options['output']): Iterable<string> {
  if (output === 'json') return jsonPieces(file, ranges, totalLines, incomplete);
  return output === 'count' ? [String(ranges.lineCount)] : summaryPieces(ranges);
}

process.stdout.on('error', (error) => {
  // A reader that has had enough, as `head` does, is no fault of ours.
  if (codeOf(error) !== 'EPIPE') complain(asFault(error).message, '(standard output)');
  process.exit(codeOf(error) === 'EPIPE' ? MATCHED : TROUBLE);
});

main().then(
  (status) => (process.exitCode = status),
  (error: unknown) => {
    complain(asFault(error).message);
    process.exitCode = TROUBLE;
  },
);
