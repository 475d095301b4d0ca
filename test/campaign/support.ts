// What the tests of campaigns share.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { generate } from '../../src/index.ts';
import { CLI, ENV } from '../support/cli.ts';

export const lines = (family) => `${[...generate(family)].join('\n')}\n`;

export const resultsIn = (folder) =>
  readFileSync(join(folder, 'results.jsonl'), 'utf8')
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));

/** One item for each line, so that a doubled run shows. */
export const verdictsIn = (folder) =>
  resultsIn(folder)
    .map(({ problem, id, solver, verdict, reason = '' }) => `${problem} ${id} ${solver} ${verdict} ${reason}`)
    .sort();

export function countIn(folder) {
  const file = join(folder, 'results.jsonl');
  return existsSync(file) ? readFileSync(file, 'latin1').split('\n').length - 1 : 0;
}

/** The command, in the background. It is killed when the test ends. */
export function start(args, cwd) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, env: ENV });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].on('data', (chunk) => {
      output[name] += chunk;
    });
  }
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, ...output }));
  const kill = () => {
    child.kill('SIGKILL');
    return ended;
  };
  onTestFinished(kill);
  return { child, ended, kill, output };
}

export async function until(condition, milliseconds = 5) {
  for (const end = Date.now() + 45_000; !condition(); await sleep(milliseconds))
    if (Date.now() > end) throw new Error(`this never came true: ${condition}`);
}

/** A config file whose solvers are shell scripts, which read the formula from standard input. */
export const scripted = (scripts) =>
  JSON.stringify({
    solvers: Object.fromEntries(
      Object.entries(scripts).map(([name, script]) => [name, { command: ['sh', '-c', script] }]),
    ),
  });
