// Mocha's usual output, and the counts in a file, so that several suites can be added up.
const { mkdirSync, writeFileSync } = require('node:fs');
const { dirname } = require('node:path');
const { reporters } = require('mocha');

module.exports = class extends reporters.Spec {
  constructor(runner, options) {
    super(runner, options);
    const path = process.env.LINE_RANGES_COUNTS;
    runner.once('end', () => {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, JSON.stringify(runner.stats));
    });
  }
};
