// What the programs that run a build say of its steps. Patterns see a line without its wrappers and colours.

export interface Runner {
  readonly name: string;
  /** Opens a step. Its first group that is set is the step's name. */
  readonly step?: RegExp;
  /** Ends the runner's echo of the step's script. */
  readonly echoEnd?: RegExp;
  /** A step has failed. */
  readonly stepFailed?: RegExp;
  /** The run as a whole has failed, or has passed. */
  readonly failed?: RegExp;
  readonly passed?: RegExp;
  /** Its own bookkeeping, which is never a cause. */
  readonly chatter?: RegExp;
  readonly examples: Partial<Record<RunnerWord, string>>;
}

export const RUNNER_WORDS = ['step', 'echoEnd', 'stepFailed', 'failed', 'passed', 'chatter'] as const;
export type RunnerWord = (typeof RUNNER_WORDS)[number];

export const RUNNERS: readonly Runner[] = [
  {
    name: 'GitHub Actions',
    step: /^##\[group\](Run .+)|^(Post job cleanup)\.$/,
    echoEnd: /^##\[endgroup\]/,
    stepFailed:
      /^(?:##\[error\]|Error: )(?:Process completed with exit code|The process .* failed with exit code|The operation was canceled|The job .* has exceeded|The action .* has timed out)/,
    passed: /^Cleaning up orphan processes/,
    chatter: /^##\[(?:group|debug|command)\]|^\[command\]/,
    examples: {
      step: '##[group]Run pytest',
      echoEnd: '##[endgroup]',
      stepFailed: '##[error]Process completed with exit code 1.',
      passed: 'Cleaning up orphan processes',
      chatter: '[command]/usr/bin/git version',
    },
  },
  {
    name: 'Azure Pipelines',
    step: /^##\[section\]Starting: (.+)/,
    stepFailed: /^##\[error\].*(?:exited with code|failed with (?:exit|return) code)/,
    chatter: /^##\[section\]/,
    examples: {
      step: '##[section]Starting: Test',
      stepFailed: "##[error]Bash exited with code '1'.",
      chatter: '##[section]Finishing: Test',
    },
  },
  {
    name: 'Travis CI',
    step: /^\$ (\S.*)/,
    stepFailed:
      /^The command ".*" (?:failed and )?exited with [1-9]|" (?:failed and )?exited with [1-9]\d*(?: during .*)?\.$|" failed \d+ times\.$|^No output has been received in the last|^The job exceeded the maximum/,
    failed: /^Done\. Your build exited with [1-9]|^Your build has been stopped/,
    passed: /^Done\. Your build exited with 0/,
    chatter: /^travis_(?:time|fold):|^The command ".*" exited with 0/,
    examples: {
      step: '$ make check',
      stepFailed: 'The command "make check" exited with 2.',
      failed: 'Done. Your build exited with 1.',
      passed: 'Done. Your build exited with 0.',
      chatter: 'travis_fold:end:install',
    },
  },
  {
    name: 'GitLab CI',
    failed: /^ERROR: Job failed/,
    passed: /^Job succeeded/,
    step: /^(Running after_script|Uploading artifacts for failed job|Cleaning up project directory)/,
    chatter: /^section_(?:start|end):/,
    examples: {
      failed: 'ERROR: Job failed: exit code 1',
      passed: 'Job succeeded',
      step: 'Running after_script',
      chatter: 'section_end:1709330707:step_script',
    },
  },
  {
    name: 'Jenkins',
    step: /^\[Pipeline\] \{ \((.+)\)$/,
    stepFailed: /^Build step '.*' marked build as failure|^Stage ".*" skipped due to earlier failure/,
    failed: /^Finished: (?:FAILURE|UNSTABLE|ABORTED)|^ERROR: script returned exit code/,
    passed: /^Finished: SUCCESS/,
    chatter: /^\[Pipeline\] /,
    examples: {
      step: '[Pipeline] { (Test)',
      stepFailed: "Build step 'Execute shell' marked build as failure",
      failed: 'Finished: FAILURE',
      passed: 'Finished: SUCCESS',
      chatter: '[Pipeline] sh',
    },
  },
  {
    name: 'CircleCI and Buildkite',
    stepFailed:
      /^Exited with code (?:exit status )?[1-9]|^Too long with no output|Error: The command exited with status [1-9]/,
    examples: { stepFailed: 'Exited with code exit status 1' },
  },
  {
    name: 'docker build',
    step: /^#\d+ \[[\w .-]*\d+\/\d+\] (.+)|^Step \d+\/\d+ : (.+)/,
    stepFailed: /^#\d+ ERROR: process .* did not complete|^The command '.*' returned a non-zero code/,
    failed: /^ERROR: failed to (?:solve|build)/,
    examples: {
      step: '#9 [build 4/5] RUN npm ci',
      stepFailed: '#9 ERROR: process "/bin/sh -c npm ci" did not complete successfully: exit code: 1',
      failed: 'ERROR: failed to solve: no such stage',
    },
  },
];

/** The chatter of a runner that ends each job that passed by saying so. A job that kills its shell just breaks off. */
export const ALWAYS_CONCLUDES = /^travis_time:/;

const anyOf = (word: RunnerWord): RegExp =>
  new RegExp(RUNNERS.flatMap((runner) => runner[word]?.source ?? []).join('|'));
const BY_WORD = RUNNER_WORDS.map((word) => [word, anyOf(word)] as const);

/** What a line is to a runner, if it is a runner's. */
export function runnerWordIn(text: string): RunnerWord | undefined {
  return BY_WORD.find(([, regex]) => regex.test(text))?.[0];
}

export function stepNameIn(text: string): string | undefined {
  return BY_WORD[0][1].exec(text)?.slice(1).find(Boolean);
}
