// The time and memory of a trivial formula, beside a bare start of Node. Usage: node bench/startup.mjs [RUNS]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const runs = Number(process.argv[2] ?? 30);
// Extra certificates would add the same time to both sides, and flatter the ratio.
const { NODE_EXTRA_CA_CERTS: _certificates, ...env } = process.env;
const node = (...args) => execFileSync(process.execPath, args, { env, encoding: 'utf8' });

const folder = mkdtempSync(join(tmpdir(), 'faircycle-'));
const [empty, probe] = [join(folder, 'empty.cjs'), join(folder, 'probe.cjs')];
writeFileSync(empty, '');
writeFileSync(probe, "process.on('exit', () => console.log(process.resourceUsage().maxRSS));");

const rows = [
  { name: 'node on an empty file', args: [empty] },
  { name: 'sat --json, trivial', args: ['dist/cli.js', 'sat', '--json', '-f', 'G(req -> F ack)'] },
  { name: 'sat, trivial', args: ['dist/cli.js', 'sat', '-f', 'G(req -> F ack)'] },
  { name: 'sat, level-crossing.ltl', args: ['dist/cli.js', 'sat', 'formulas/level-crossing.ltl'] },
].map((row) => ({ ...row, times: [] }));

// Taking turns spreads the machine's noise evenly.
for (let run = 0; run < runs; run++) {
  for (const { args, times } of rows) {
    const started = performance.now();
    node(...args);
    times.push(performance.now() - started);
  }
}

const median = (times) => times.toSorted((a, b) => a - b)[times.length >> 1];
for (const { name, args, times } of rows) {
  const megabytes =
    Number(
      node('--require', probe, ...args)
        .trim()
        .split('\n')
        .at(-1),
    ) / 1024;
  const ratio = median(times) / median(rows[0].times);
  console.log(`${name.padEnd(26)}${median(times).toFixed(1)} ms  ${ratio.toFixed(2)}x  ${megabytes.toFixed(0)} MB`);
}
rmSync(folder, { recursive: true });
