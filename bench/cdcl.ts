// The CDCL solver beside MiniSat, with its preprocessing (the default) and without, then the cost of cheap calls.
// Times are CPU seconds, loading included; ours include the JIT's compiling. Exits 1 if any answer differs.
//   npx esbuild bench/cdcl.ts --bundle --platform=node --log-level=error | node

import { spawnSync } from 'node:child_process';
import { Solver } from '../src/cdcl/solver.ts';
import * as make from './cdcl-instances.ts';

const seeded = (count: number, generate: (seed: number) => make.Cnf) =>
  Array.from({ length: count }, (_, seed) => generate(100 + seed));

const FAMILIES: Record<string, () => make.Cnf[]> = {
  'random 3-SAT': () => seeded(8, (seed) => make.random3Sat(200, seed)),
  pigeonhole: () => [7, 8].map(make.pigeonhole),
  colouring: () => seeded(8, (seed) => make.colouring(95, seed)),
  parity: () => seeded(6, (seed) => make.parity(24, seed)),
  'multiplier miter': () => [6, 7].map(make.multiplierMiter),
  'adder miter': () => [32, 48, 64].map(make.adderMiter),
  'unrolled circuit': () => seeded(6, (seed) => make.unrolledCircuit(104, 30, seed)),
  'unrolled swaps': () => seeded(4, (seed) => make.unrolledSwaps(18, 20, seed)),
  'unrolled counter': () => [make.unrolledCounter(300, 320), make.unrolledCounter(201, 200)],
};

function cpuSeconds(work: () => void): number {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

function load(cnf: make.Cnf, decisions: 'activity' | 'queue'): Solver {
  const solver = new Solver(undefined, { decisions });
  for (let i = 0; i < cnf.variables; i++) solver.newVariable();
  for (const clause of cnf.clauses) solver.addClause(clause);
  return solver;
}

function ours(cnf: make.Cnf): { answer: string; seconds: number } {
  let answer = '';
  const seconds = cpuSeconds(() => {
    const solver = load(cnf, 'activity');
    answer = solver.solve([]);
    const isModel = () => cnf.clauses.every((clause) => clause.some((literal) => solver.value(literal)));
    if (answer === 'sat' && !isModel()) answer = 'a false model';
  });
  return { answer, seconds };
}

function minisat(dimacs: string, flag: string): { answer: string; seconds: number } {
  const { stdout, status, error } = spawnSync('minisat', [flag], { input: dimacs, encoding: 'utf8' });
  const time = /CPU time\s*: (\S+)/.exec(stdout ?? '');
  if (!time) throw new Error(`minisat did not run: ${error?.message ?? stdout}`);
  return { answer: status === 10 ? 'sat' : status === 20 ? 'unsat' : 'unknown', seconds: Number(time[1]) };
}

function printRow(name: string, cells: string[]): void {
  console.log(name.padEnd(28) + cells.map((cell) => cell.padStart(10)).join(''));
}

function printTimes(name: string, [own, ...peers]: number[]): void {
  const cells = [own, ...peers.flatMap((peer) => [peer, own / peer])].map((figure) => figure.toFixed(2));
  printRow(name, cells);
}

function compareWithMinisat(): void {
  printRow('', ['ours', 'minisat', 'ratio', '-no-pre', 'ratio']);
  const total = [0, 0, 0];
  const geometricMean = [1, 1, 1];
  const families = Object.entries(FAMILIES);
  for (const [family, generate] of families) {
    const times = [0, 0, 0];
    const cnfs = generate();
    let satisfiable = 0;
    for (const cnf of cnfs) {
      const dimacs = cnf.toDimacs();
      const runs = [ours(cnf), minisat(dimacs, '-pre'), minisat(dimacs, '-no-pre')];
      for (const [i, { seconds }] of runs.entries()) times[i] += seconds;
      if (runs[0].answer === 'sat') satisfiable++;
      if (runs.every(({ answer }) => answer === runs[0].answer)) continue;
      console.error(`${family}: the answers differ: ${runs.map(({ answer }) => answer).join(', ')}`);
      process.exitCode = 1;
    }
    printTimes(`${family}, ${satisfiable}/${cnfs.length} sat`, times);
    for (const [i, seconds] of times.entries()) {
      total[i] += seconds;
      geometricMean[i] *= seconds ** (1 / families.length);
    }
  }
  printTimes('total', total);
  // One family that either side finds hard can decide the total.
  printTimes('geometric mean', geometricMean);
}

function printCost(name: string, repeats: number, call: (index: number) => void): void {
  const repeat = () => {
    for (let index = 0; index < repeats; index++) call(index);
  };
  repeat();
  printRow(name, [`${((cpuSeconds(repeat) / repeats) * 1e6).toFixed(2)} µs`]);
}

/** Conflict-free calls on an adder of about 300 variables, with 60 of its inputs assumed. */
function timeCheapCalls(): void {
  const cnf = new make.Cnf();
  cnf.sum(cnf.freshWord(60), cnf.freshWord(60));
  const cubes = Array.from({ length: 64 }, (_, cube) =>
    Int32Array.from({ length: 60 }, (_, i) => 2 * i + ((cube >> (i % 6)) & 1)),
  );
  for (const decisions of ['queue', 'activity'] as const) {
    const solver = load(cnf, decisions);
    printCost(`cheap call, ${decisions}`, 50_000, (index) => solver.solve(cubes[index & 63]));
  }
  printCost('new solver, first clause', 20_000, () => {
    const solver = new Solver();
    solver.addClause([solver.newVariable(), solver.newVariable()]);
  });
}

compareWithMinisat();
timeCheapCalls();
