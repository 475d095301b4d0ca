// `sat --each` on generated formulas, beside Aalta started once for each. Usage: node bench/throughput.mjs AALTA [COUNT]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const [aalta, count = '10000'] = process.argv.slice(2);
const AALTA_LIMIT_SECONDS = 1;
/** Aalta's run ends when it has taken this many times as long as ours. */
const PATIENCE = 20;
const faircycle = (args, input) =>
  spawnSync(process.execPath, ['dist/cli.js', ...args], { input, encoding: 'utf8', maxBuffer: 2 ** 30 }).stdout;
const lines = (text) => text.trim().split('\n');

function timed(work) {
  const start = performance.now();
  const output = work();
  return { output, seconds: (performance.now() - start) / 1000 };
}

const formulas = faircycle(['gen', 'random', '--count', count, '--length', '100', '--atoms', '3', '--seed', '2027']);
const ours = timed(() => faircycle(['sat', '--each', '--json', '-'], formulas));
const verdicts = lines(ours.output).map((line) => JSON.parse(line).verdict);

// A shell starts a process for less than Node does. Aalta leaves files where it runs.
const folder = mkdtempSync(join(tmpdir(), 'faircycle-'));
const loop = `while read -r f; do (ulimit -t ${AALTA_LIMIT_SECONDS}; exec "$0") <<< "$f" 2>&1; echo "@"; done 2>/dev/null`;
const timeout = Math.ceil(1000 * PATIENCE * ours.seconds);
const options = { input: formulas, cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 30, timeout };
const theirs = timed(() => spawnSync('bash', ['-c', loop, resolve(aalta)], options).stdout);
rmSync(folder, { recursive: true });
const answers = theirs.output
  .split('@')
  .slice(0, -1)
  .map((text) => text.match(/^(un)?sat\b/m)?.[0]);
const differing = [...answers.keys()].filter((i) => answers[i] && answers[i] !== verdicts[i]);
const unanswered = answers.filter((answer) => !answer).length;

console.log(`faircycle  ${ours.seconds.toFixed(1)} s, ${verdicts.filter((v) => v !== 'unknown').length} decided`);
console.log(`Aalta      ${theirs.seconds.toFixed(1)} s, ${answers.length} tried`);
console.log(`           ${unanswered} of them cut off at ${AALTA_LIMIT_SECONDS} s or crashed`);
const bound = answers.length < verdicts.length ? 'above ' : '';
console.log(`ratio      ${bound}${(theirs.seconds / ours.seconds).toFixed(1)}`);
for (const i of differing) console.log(`we say ${verdicts[i]}, Aalta ${answers[i]}: ${lines(formulas)[i]}`);
