// The BDD kernel beside BuDDy, in CPU time on the same operations. Needs a C compiler and BuDDy (Debian: libbdd-dev).
//   npx esbuild bench/bdd.ts --bundle --platform=node --log-level=error | node
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Bdd, FALSE, Manager, negate } from '../src/bdd/manager.ts';
import { Code, image, queens, type Tape } from './bdd-tapes.ts';

const TARGET = 1.2;
/** BuDDy gets its better time of starting small and starting large. Our kernel gets its better of two small starts. */
const BUDDY_TABLES = [250_000, 4_000_000];

interface Result {
  readonly seconds: number;
  readonly models: number;
}

function runOurs({ variables, operations }: Tape): Result {
  const start = process.cpuUsage();
  const manager = new Manager();
  manager.addVariables(variables);
  const toCurrent = manager.renaming(new Map(Array.from({ length: variables >> 1 }, (_, i) => [2 * i + 1, 2 * i])));
  const results: Bdd[] = [];
  const perform: Record<Code, (a: number, b: number, c: number) => Bdd> = {
    [Code.Variable]: (a) => manager.variable(a),
    [Code.Not]: (a) => negate(results[a]),
    [Code.And]: (a, b) => manager.and(results[a], results[b]),
    [Code.Or]: (a, b) => manager.or(results[a], results[b]),
    [Code.Xor]: (a, b) => manager.xor(results[a], results[b]),
    [Code.AndExists]: (a, b, c) => manager.andExists(results[a], results[b], results[c]),
    [Code.ToCurrent]: (a) => manager.rename(results[a], toCurrent),
    [Code.Free]: (a) => {
      manager.drop(results[a]);
      return FALSE;
    },
  };
  for (const [code, a, b, c] of operations) {
    results.push(manager.keep(perform[code](a, b, c)));
    manager.close(0);
  }
  const { user, system } = process.cpuUsage(start);
  return { seconds: (user + system) / 1e6, models: Number(manager.count(results[results.length - 1])) };
}

function runBuddy(driver: string, { variables, operations }: Tape, table: number): Result {
  const input = [variables, operations.length, ...operations.flat()].join(' ');
  const [seconds, models] = execFileSync(driver, [String(table)], { input, encoding: 'utf8' })
    .split(' ')
    .map(Number);
  return { seconds, models };
}

const folder = mkdtempSync(join(tmpdir(), 'faircycle-bench-'));
try {
  const driver = join(folder, 'buddy');
  execFileSync('cc', ['-O2', '-o', driver, 'bench/bdd-buddy.c', '-lbdd'], { stdio: 'inherit' });
  for (const [name, tape] of Object.entries({ '11-queens': queens(11), 'image computation': image(28, 4) })) {
    const [ours] = [runOurs(tape), runOurs(tape)].sort((a, b) => a.seconds - b.seconds);
    const theirs = BUDDY_TABLES.map((table) => runBuddy(driver, tape, table));
    if (theirs.some(({ models }) => Math.abs(models / ours.models - 1) > 1e-12))
      throw new Error(`${name}: the kernels count different numbers of models`);
    const best = Math.min(...theirs.map(({ seconds }) => seconds));
    const ratio = ours.seconds / best;
    console.log(`${name}: ${ours.seconds.toFixed(2)} s, BuDDy ${best.toFixed(2)} s, ratio ${ratio.toFixed(2)}`);
    if (ratio > TARGET) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true });
}
