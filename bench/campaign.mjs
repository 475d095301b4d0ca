// What a campaign adds to its runs, and the peak memory of its coordinator. The formulas are random, of the lengths 5
// to 200, and the limit is tiny, since the runs themselves are not the subject. Usage: node bench/campaign.mjs [COUNT]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { generate } from '../dist/index.mjs';

const count = Math.ceil(Number(process.argv[2] ?? 60_000) / 40);
const folder = mkdtempSync(join(tmpdir(), 'faircycle-'));
const [input, probe, out] = ['random.ltl', 'probe.cjs', 'out'].map((name) => join(folder, name));
const lengths = Array.from({ length: 40 }, (_, index) => 5 * (index + 1));
writeFileSync(
  input,
  lengths.flatMap((length) => [...generate({ kind: 'random', count, length, seed: length })]).join('\n'),
);
writeFileSync(probe, "process.on('exit', () => console.log(process.resourceUsage().maxRSS));");

const command = ['--require', probe, 'dist/cli.js', 'bench', '--each', input, '--out', out];
const started = performance.now();
const output = execFileSync(process.execPath, [...command, '--solver', 'bmc', '--jobs', '1', '--timeout', '0.001'], {
  encoding: 'utf8',
});
const total = (performance.now() - started) / 1000;

const results = readFileSync(join(out, 'results.jsonl'), 'utf8').trim().split('\n');
const inRuns = results.reduce((sum, line) => sum + JSON.parse(line).seconds, 0);
console.log(`${results.length} runs in ${total.toFixed(1)} s, of which ${inRuns.toFixed(1)} s in the runs`);
console.log(
  `${((1000 * (total - inRuns)) / results.length).toFixed(2)} ms a run for all else, reading and report included`,
);
console.log(`${(output.trim().split('\n').at(-1) / 1024).toFixed(0)} MB at most in the coordinator`);
rmSync(folder, { recursive: true });
