// Time and peak memory of `check` on the models with integers or with any number of processes, each run a process.
// Usage: node bench/models.mjs [PART OF A MODEL'S NAME]. Exits 1 if a verdict is not the expected one.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

/** Construction plus verification, in seconds, from table 1 of Yavuz-Kahveci and Bultan's paper on charts, on a 2.8 GHz Pentium 4. */
const PUBLISHED = { 2: 0.1, 4: 0.37, 8: 1.64, 16: 4.58, 32: 12.94, 64: 36.46, any: 55.17 };

const folder = mkdtempSync(join(tmpdir(), 'faircycle-'));
function written(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
const probe = written('probe.cjs', "process.on('exit', () => console.error(JSON.stringify(process.resourceUsage())));");
const faulty = readFileSync('models/airport.al', 'utf8').replace(' and c3+c4+c5+c6+c7+c8=0', '');
const interleaved = `semantics interleaved;\n${readFileSync('models/airport.hsm', 'utf8')}`;

const locks = ['bakery', 'ticket'].flatMap((lock) => [2, 3, 4].map((n) => `models/${lock}-${n}.al`));
const runs = [
  ...locks.flatMap((file) => ['exclusion', 'progress'].map((property) => ({ file, property }))),
  ...Object.entries(PUBLISHED).map(([instances, published]) => ({ file: 'models/airport.hsm', instances, published })),
  { file: written('airport-interleaved.hsm', interleaved), instances: 'any' },
  { file: 'models/airport.al', instances: 'any' },
  { file: written('airport-faulty.al', faulty), instances: 'any', expected: 'fails' },
  { file: 'models/cache-coherence.al', instances: 'any' },
].filter(({ file }) => basename(file).includes(process.argv[2] ?? ''));

const rows = runs.map(({ file, property, instances = '', published = '', expected = 'holds' }) => {
  const args = ['-r', probe, 'dist/cli.js', 'check', file, '--json'];
  if (property) args.push('--property', property);
  if (Number(instances)) args.push('--instances', instances);
  const started = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const seconds = (performance.now() - started) / 1000;
  const { verdict, properties, warnings } = JSON.parse(stdout);
  const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stderr.trim().split('\n').at(-1));
  if (verdict !== expected) process.exitCode = 1;
  return {
    model: basename(file),
    run: property ?? instances,
    verdicts: properties.map(({ verdict }) => verdict).join(' '),
    warnings: warnings.map(({ kind }) => kind).join(' '),
    seconds: Number(seconds.toFixed(2)),
    cpu: Number(((userCPUTime + systemCPUTime) / 1e6).toFixed(2)),
    megabytes: Math.round(maxRSS / 1024),
    published,
  };
});
rmSync(folder, { recursive: true });
console.table(rows);
