// Time and peak memory of `check` on the models with any number of processes. Usage: node bench/hsm.mjs
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Construction plus verification, from table 1 of Yavuz-Kahveci and Bultan's paper, on a 2.8 GHz Pentium 4. */
const PUBLISHED = { 2: 0.1, 4: 0.37, 8: 1.64, 16: 4.58, 32: 12.94, 64: 36.46, any: 55.17 };

const folder = mkdtempSync(join(tmpdir(), 'faircycle-'));
function written(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
const probe = written('probe.cjs', "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));");
const faulty = readFileSync('models/airport.al', 'utf8').replace(' and c3+c4+c5+c6+c7+c8=0', '');
const interleaved = `semantics interleaved;\n${readFileSync('models/airport.hsm', 'utf8')}`;

const runs = [
  ...Object.entries(PUBLISHED).map(([instances, published]) => ({ file: 'models/airport.hsm', instances, published })),
  { file: written('airport-interleaved.hsm', interleaved) },
  { file: 'models/airport.al' },
  { file: written('airport-faulty.al', faulty) },
  { file: 'models/cache-coherence.al' },
];
const rows = runs.map(({ file, instances = 'any', published = '' }) => {
  const args = [
    '-r',
    probe,
    'dist/cli.js',
    'check',
    file,
    '--json',
    ...(instances === 'any' ? [] : ['--instances', instances]),
  ];
  const started = performance.now();
  const { stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
  const { properties, warnings } = JSON.parse(stdout);
  return {
    model: file.split(/[\\/]/).at(-1),
    instances,
    verdicts: properties.map(({ verdict }) => verdict).join(' '),
    warnings: warnings.map(({ kind }) => kind).join(' '),
    seconds: Number(((performance.now() - started) / 1000).toFixed(2)),
    megabytes: Math.round(Number(/peak (\d+)/.exec(stderr)[1]) / 1024),
    published,
  };
});
rmSync(folder, { recursive: true });
console.table(rows);
