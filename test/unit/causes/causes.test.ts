import fc from 'fast-check';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { diagnose } from '../../../src/causes/diagnose';
import { RUNNER_WORDS, RUNNERS, runnerWordIn } from '../../../src/causes/runners';
import { SIGNS } from '../../../src/causes/signs';
import { sampleText } from '../../../src/editor/sample/sample-log';
import { examine } from '../../../src/scan/examine';
import { Pool } from '../../../src/scan/pool';
import { sizes } from '../../support/arbitraries';
import { cliAmong } from '../../support/cli';
import { fileOf, pool, text } from '../../support/engine';

/** The output of real tools on a tiny project. Its passing tests log errors, and have them in their names. */
const RUNS = join(__dirname, 'runs');
const runOf = (name) => readFileSync(join(RUNS, name), 'utf8');
const COMPLAINTS = {
  jest: 'expect(received)',
  vitest: 'to deeply equal',
  mocha: 'strictly equal',
  'node-tap': '6 !== 7',
  node: 'Cannot read properties',
  tsc: 'TS2322',
  eslint: 'is not defined',
  pytest: 'assert 6 == 7',
  unittest: '6 != 7',
  python: 'KeyError',
  'go-verbose': 'want 7',
  'go-run': 'index out of range',
  'cargo-test': 'left == right',
  'cargo-build': 'mismatched types',
  maven: 'expected:<7>',
  gradle: 'AssertionError',
  java: 'Index 7',
  make: 'undeclared',
  ctest: 'Assertion',
  'jest-missing': 'Cannot find module',
  'jest-threshold': 'does not meet',
  'mocha-load': 'Cannot find module',
  'eslint-max': 'no-unused-vars',
  'npm-eresolve': 'peer react',
  prettier: 'a.js',
  'pytest-param': 'assert 6 == 7',
  'pytest-deep': 'JSONDecodeError',
  'unittest-error': 'AttributeError',
  doctest: 'Got:',
  'go-json': 'want 7',
  'cargo-nocapture': 'left == right',
  gtest: 'Expected equality',
  leak: 'in main',
  valgrind: 'Invalid write',
  rspec: 'expected: 7',
};

async function diagnosisOf(log, options = {}, threads = pool) {
  const question = { searches: [[text(''), options]], goodRuns: [], linesOf: ([all]) => all, wants: 'overview' };
  return (await examine(threads, { path: fileOf(log) }, question)).diagnosis;
}

const inActions = (log, ending) =>
  ['##[group]Run ./check', './check || echo "error: no luck"', '##[endgroup]', ...log.split('\n'), ...ending]
    .map((line) => `2024-03-01T10:00:00.1200000Z ${line}\n`)
    .join('');
const FAILED = ['##[error]Process completed with exit code 1.', 'Post job cleanup.', 'fatal: cannot lock the file'];

describe('likely causes', () => {
  for (const [tool, complaint] of Object.entries(COMPLAINTS)) {
    it(`lead with the complaint of ${tool}, bare or under a runner`, async () => {
      const log = runOf(`${tool}.failed.txt`);
      const [bare] = (await diagnosisOf(log)).causes;
      assert.ok(
        log
          .split('\n')
          .slice(bare.range.first - 1, bare.range.last)
          .join()
          .includes(complaint),
        bare.text,
      );
      const [wrapped] = (await diagnosisOf(inActions(log, FAILED))).causes;
      assert.deepEqual([wrapped.line, wrapped.step], [bare.line + 3, 'Run ./check']);
    });
  }

  for (const name of readdirSync(RUNS).filter((each) => each.includes('passed'))) {
    it(`are none in ${name}`, async () => assert.deepEqual((await diagnosisOf(runOf(name))).causes, []));
  }

  it('go to the assertion, and not to what the test logged', async () => {
    const { causes } = await diagnosisOf(runOf('pytest-param.failed.txt'));
    assert.deepEqual(
      causes.map((cause) => cause.text.split('   ')[0]),
      ['test_eq[6-7]: assert 6 == 7', 'test_eq[4-5]: assert 4 == 5'],
    );
  });

  it('name the test of a failure that stands far below its heading', async () => {
    const { causes } = await diagnosisOf(runOf('pytest-deep.failed.txt'));
    assert.deepEqual(
      causes.map((cause) => cause.text.split(':')[0]),
      ['test_load'],
    );
  });

  it('keep the errors of a build tool together, though a test has logged with times', async () => {
    const logged = '2024-03-01 10:00:00,120 INFO the pool is up\n'.repeat(4);
    const errors = '[error] the check of the API failed\n[error]  * method total is gone\n[error] run it again\n';
    const { causes } = await diagnosisOf(`${logged}[info] compiled\n[info] packed\n${errors}`);
    assert.deepEqual(
      causes.map(({ range }) => range.last),
      [9],
    );
  });

  it('are one for one failure, with its test, its complaint and its place', async () => {
    const { causes } = await diagnosisOf(runOf('pytest.failed.txt'));
    assert.deepEqual(
      causes.map((cause) => cause.text),
      ['test_total: assert 6 == 7   test_cart.py:10'],
    );
  });

  it('are none where the runner says that the job passed', async () => {
    const { causes, verdict } = await diagnosisOf(
      inActions(runOf('make.failed.txt'), ['Cleaning up orphan processes']),
    );
    assert.deepEqual([causes, verdict], [[], 'passed']);
  });

  it('go by level in a service, and then by what came before a flood', async () => {
    const { causes } = await diagnosisOf(sampleText());
    assert.deepEqual([causes[0].line, causes[0].text], [1200, 'database stopped: no space left on /var/lib/db']);
  });

  it('are found far above the end of a long step', async () => {
    const chatter = Array.from({ length: 20_000 }, (_, i) => `copied part ${i}\n`).join('');
    const { causes } = await diagnosisOf(inActions(`${chatter}pay.c:9:5: error: no total\n${chatter}`, FAILED));
    assert.deepEqual([causes[0].line, causes[0].step], [20_004, 'Run ./check']);
  });

  it('are the same for any block size and thread count', async () => {
    const [one, names] = [new Pool({ threads: 1 }), fc.array(fc.constantFrom(...readdirSync(RUNS)), { maxLength: 3 })];
    const property = fc.asyncProperty(names, sizes, async (some, { blockBytes, segmentBytes }) => {
      const log = some.map(runOf).join('');
      assert.deepEqual(await diagnosisOf(log, { blockBytes, segmentBytes }), await diagnosisOf(log, {}, one));
    });
    await fc.assert(property, { numRuns: 25 });
    await one.end();
  });

  it('are at most five, apart, and hold their own lines, whatever the log', () => {
    const known = [
      ...Object.values(SIGNS).flatMap(({ examples }) => examples),
      ...RUNNERS.flatMap(({ examples }) => Object.values(examples)),
    ];
    const line = fc.tuple(fc.constantFrom('', '  '), fc.oneof(fc.constantFrom('', ...known), fc.string()));
    fc.assert(
      fc.property(fc.array(line, { size: 'medium' }), (lines) => {
        const { causes } = diagnose(lines.map((parts, i) => ({ line: i + 1, text: parts.join('') })));
        assert.ok(causes.length <= 5);
        for (const cause of causes) {
          assert.deepEqual(
            causes.filter(({ range }) => range.first <= cause.line && cause.line <= range.last),
            [cause],
          );
        }
      }),
      { numRuns: 1000 },
    );
  });
});

describe('the data of causes', () => {
  it('has examples that show their signs', () => {
    for (const { pattern, examples } of Object.values(SIGNS)) {
      for (const example of examples) assert.match(example, pattern);
    }
  });

  it('has an example for each word of a runner', () => {
    for (const runner of RUNNERS) {
      for (const word of RUNNER_WORDS.filter((each) => runner[each])) {
        assert.equal(runnerWordIn(runner.examples[word]), word);
      }
    }
  });
});

describe('causes on the command line', () => {
  const run = cliAmong({
    'ci/a.log': runOf('jest.passed.txt'),
    'ci/b.log': '10:00:00 ERROR slow\n',
    'ci/c.log': runOf('make.failed.txt'),
  });

  it('are printed with their lines, the logs that failed first', () => {
    const { stdout, status } = run('--cause', 'ci');
    assert.match(
      stdout,
      /^Likely cause +ci\/c.log: Lines 7-12\n {2}pay.c:3:10: error[^]* 8: pay.c:3:10[^]*ci\/b.log: Line 1\n/,
    );
    assert.equal(status, 0);
  });

  it('are like no match when there is none', () => {
    const { stdout, status } = run('--cause', 'ci/a.log');
    assert.deepEqual([stdout, status], ['No likely cause: the run seems to have passed.\n', 1]);
  });

  it('lead a short report, and stay out of piped rows', () => {
    const report = run('--overview', '--report', 'ci/c.log').stdout;
    assert.match(report, /```text\nLines 1-16\n```\n\n#### Likely cause\n\nLines 7-12\n/);
    assert.ok(report.length < 2000);
    assert.doesNotMatch(run('--overview', 'ci/c.log').stdout, /cause/);
  });
});
