// The experiments of Rozier and Vardi, "A Multi-Encoding Approach for LTL Symbolic Satisfiability Checking", on our BDD
// engine: random formulas, four counters and nine patterns, on all 30 encodings. docs/paper.md has the findings.
//   npm run bench:paper -- [--size small|medium|full] [--out DIR] [options of faircycle bench, such as --queue URL]
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generate } from '../dist/index.mjs';
import { findings } from './paper-findings.mjs';

const range = (first, last, step = 1) =>
  Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => first + i * step);
const powers = (first, last, step) => range(first, last, step).map((power) => Math.round(2 ** power));

/** `count` random formulas for each length and for each of 1, 2 and 3 atoms. */
const SIZES = {
  small: { timeout: 0.25, lengths: range(20, 100, 20), count: 4, bits: range(2, 16), patterns: powers(2, 11, 1) },
  medium: { timeout: 0.5, lengths: range(20, 200, 20), count: 5, bits: range(2, 18), patterns: powers(2, 12, 0.5) },
  full: { timeout: 60, lengths: range(5, 200, 5), count: 500, bits: range(2, 22), patterns: powers(2, 14, 0.5) },
};
const PATTERNS = ['S', 'E', 'Q', 'U', 'U2', 'C1', 'C2', 'R', 'R2'];
const COUNTERS = {
  counter: {},
  'counter-linear': { linear: true },
  'counter-carry': { carry: true },
  'counter-carry-linear': { carry: true, linear: true },
};

const rest = process.argv.slice(2);
function take(flag) {
  const at = rest.findIndex((word) => word === flag || word.startsWith(`${flag}=`));
  if (at < 0) return undefined;
  return rest[at] === flag ? rest.splice(at, 2)[1] : rest.splice(at, 1)[0].slice(flag.length + 1);
}
const name = take('--size') ?? 'small';
if (!Object.hasOwn(SIZES, name)) {
  console.error(`--size must be one of ${Object.keys(SIZES).join(', ')}, not "${name}"`);
  process.exit(2);
}
const out = take('--out') ?? join('campaigns', `paper-${name}`);
const { timeout, lengths, count, bits, patterns } = SIZES[name];

// An id such as R2_16 tells the campaign the family and the size.
const entries = (id, family) =>
  [...generate(family)].map((text, index) => `${id}${family.count ? `_${index + 1}` : ''}: ${text}\n`);
const inputs = {
  random: [1, 2, 3].flatMap((atoms) =>
    lengths.flatMap((length) =>
      entries(`random${atoms}_${length}`, { kind: 'random', count, length, atoms, seed: `${atoms} ${length}` }),
    ),
  ),
  counters: Object.entries(COUNTERS).flatMap(([id, form]) =>
    bits.flatMap((bits) => entries(`${id}_${bits}`, { kind: 'counter', bits, ...form })),
  ),
  patterns: PATTERNS.flatMap((name) =>
    patterns.flatMap((size) => entries(`${name}_${size}`, { kind: 'pattern', name, size })),
  ),
};
mkdirSync(join(out, 'inputs'), { recursive: true });
const files = Object.entries(inputs).map(([kind, lines]) => {
  const file = join(out, 'inputs', `${kind}.ltl`);
  writeFileSync(file, lines.join(''));
  return file;
});

const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const options = ['--each', '--give-up', '--solver', 'all-encodings', '--timeout', `${timeout}`, '--out', out, ...rest];
const { status } = spawnSync(process.execPath, [cli, 'bench', ...files, ...options], { stdio: 'inherit' });
if (status === 0 && existsSync(join(out, 'problems.csv'))) {
  const text = findings(out);
  writeFileSync(join(out, 'findings.md'), text);
  console.log(`\n${text}`);
}
process.exitCode = status ?? 70;
