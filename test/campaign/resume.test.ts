import { appendFileSync, cpSync, existsSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import seedrandom from 'seedrandom';
import { describe, expect, test } from 'vitest';
import { isAlive, treeOf } from '../../src/campaign/execute/processes.ts';
import { FolderLock } from '../../src/campaign/folder/lock.ts';
import { bench, benchReport } from '../../src/index.ts';
import { scratch } from '../support/cli.ts';
import { countIn, lines, resultsIn, scripted, start, until, verdictsIn } from './support.ts';

test('killed at twenty random moments, a campaign ends with the verdicts of an unbroken one', async () => {
  const cwd = scratch({ 'many.ltl': lines({ kind: 'random', count: 300, length: 9, atoms: 1 }) });
  const command = (out) => `bench --each many.ltl --solver race,explicit --jobs 1 --timeout 30 --out ${out}`.split(' ');
  const [whole, broken] = [join(cwd, 'whole'), join(cwd, 'broken')];
  const random = seedrandom('kills');
  for (let kills = 0; kills < 20; kills++) {
    const campaign = start(command(broken), cwd);
    // Some kills fall in the set-up, some among the runs, and the last in the writing of the report.
    const target = kills === 19 ? 600 : countIn(broken) + 1 + 15 * random();
    if (kills < 3 || kills % 2 === 0) {
      const before = existsSync(broken) ? readdirSync(broken) : [];
      await until(() => existsSync(broken) && readdirSync(broken).some((name) => !before.includes(name)), 1);
      await sleep((kills < 3 ? 15 : 150) * random());
    } else await until(() => countIn(broken) >= Math.min(600, target), 1);
    expect(await campaign.kill()).toMatchObject({ signal: 'SIGKILL' });
    if (countIn(broken) > 0 && random() < 0.3)
      appendFileSync(join(broken, 'results.jsonl'), '{"version":1,"problem":29');
  }
  for (const out of [whole, broken]) expect((await start(command(out), cwd).ended).status).toBe(0);
  expect(verdictsIn(whole)).toHaveLength(600);
  expect(new Set(resultsIn(whole).map(({ verdict }) => verdict))).toEqual(new Set(['sat', 'unsat']));
  expect(verdictsIn(broken)).toEqual(verdictsIn(whole));
  expect(readdirSync(broken)).toEqual(readdirSync(whole));
}, 120_000);

test.runIf(process.platform === 'linux')(
  'a second coordinator is refused, and a killed one leaves no process',
  async () => {
    const cwd = scratch({
      'hard.ltl': lines({ kind: 'counter', bits: 40 }),
      'config.json': scripted({ slow: 'sleep 100 & sleep 100' }),
    });
    const command = 'bench hard.ltl --solver bmc,slow --config config.json --jobs 2 --timeout 100 --out out'.split(' ');
    const first = start(command, cwd);
    await until(() => treeOf(first.child.pid).length >= 5);
    const second = await start(command, cwd).ended;
    expect(second.status).toBe(2);
    expect(second.stderr).toContain(`a campaign is running in this folder: process ${first.child.pid}`);
    const processes = treeOf(first.child.pid);
    await first.kill();
    await until(() => !processes.some(isAlive));
    expect(countIn(join(cwd, 'out'))).toBe(0);
  },
);

test('of many that start together at most one gets the lock, and a silent machine loses it', async () => {
  const folder = scratch();
  const outcomes = await Promise.allSettled([1, 2, 3, 4].map(() => FolderLock.take(folder)));
  const holders = outcomes.filter(({ status }) => status === 'fulfilled');
  expect(holders).toHaveLength(1);
  holders[0].value.release();
  const foreign = join(folder, '.lock@elsewhere@1@77@5@abc');
  writeFileSync(foreign, '');
  await expect(FolderLock.take(folder)).rejects.toThrow('process 77 on elsewhere');
  utimesSync(foreign, 1000, 1000);
  (await FolderLock.take(folder)).release();
  expect(readdirSync(folder)).toEqual([]);
});

describe('a folder of format version 1', () => {
  const text = readFileSync('test/campaign/version-1/input.ltl');
  const options = { each: true, timeout: 30, solvers: ['race', 'ic3'], jobs: 1 };
  function stored() {
    const out = scratch();
    cpSync('test/campaign/version-1', out, { recursive: true });
    return out;
  }
  const edit = (file, change) => writeFileSync(file, change(readFileSync(file, 'utf8')));

  test('opens', async () => {
    const { problems, runs, solvers } = await benchReport([stored()]);
    expect({ problems, runs }).toEqual({ problems: 3, runs: 4 });
    expect(solvers).toMatchObject([{ sat: 1, unsat: 1, pending: 1 }, { solved: 2 }]);
  });

  test('resumes, under another name for its input, past damaged and repeated lines', async () => {
    const out = stored();
    const kept = resultsIn(out);
    edit(join(out, 'results.jsonl'), (all) =>
      `\0\0\0\n${all}${all.trimEnd()}`.replace('\n', '\n{"version":1,"problem":9}\n'),
    );
    const warnings = [];
    await bench([{ text, name: 'moved.ltl' }], { ...options, out, onWarning: ({ message }) => warnings.push(message) });
    expect(resultsIn(out).slice(0, 4)).toEqual(kept);
    expect(resultsIn(out).slice(4)).toMatchObject([{ problem: 2 }, { problem: 2 }]);
    expect(warnings.join()).toContain('dropped 6 ');
  });

  test.each([
    [{ timeout: 5 }, 'its --timeout is 30, not 5'],
    [{ memory: 333 }, 'its --memory is 1000, not 333'],
    [{ finite: true }, 'it ran without --finite'],
    [{ shard: '1/2' }, 'its --shard is 1/1, not 1/2'],
    [{ solvers: ['race', 'bmc'] }, 'its solvers include ic3; its solvers do not include bmc'],
    [{ input: { text: 'a', name: 'input.ltl' } }, 'the content of input.ltl has changed'],
    [{ input: 'a' }, 'its inputs include input.ltl; its inputs do not include formula'],
  ])('refuses %j, and stays as it is', async ({ input = { text }, ...changes }, message) => {
    const out = stored();
    await expect(bench([input], { ...options, ...changes, out })).rejects.toThrow(message);
    expect(readdirSync(out)).toEqual(readdirSync('test/campaign/version-1'));
    expect(resultsIn(out)).toEqual(resultsIn('test/campaign/version-1'));
  });

  test('is not emptied when an editor has saved its results as UTF-16', async () => {
    const out = stored();
    edit(join(out, 'results.jsonl'), (all) => Buffer.from(all, 'utf16le'));
    await expect(bench([{ text }], { ...options, out })).rejects.toThrow('no line of this file is a result');
    expect(countIn(out)).toBe(4);
  });

  test.each(['manifest.json', 'problems.jsonl', 'results.jsonl'])('is refused if its %s is newer', async (name) => {
    const out = stored();
    edit(join(out, name), (all) => all.replace(/("version": ?)1/, '$12'));
    const before = readFileSync(join(out, name), 'utf8');
    await expect(bench([{ text }], { ...options, out })).rejects.toThrow(
      /a newer faircycle wrote this, in format version 2/,
    );
    await expect(benchReport([out])).rejects.toThrow(name);
    expect(readFileSync(join(out, name), 'utf8')).toBe(before);
  });
});

test("someone else's files are not overwritten", async () => {
  await expect(bench(['a'], { timeout: 1, out: scratch({ 'results.jsonl': 'mine' }) })).rejects.toThrow(
    'but no manifest.json',
  );
  await expect(bench(['a'], { timeout: 1, out: scratch({ 'manifest.json': '{}' }) })).rejects.toThrow(
    'not the manifest of a campaign',
  );
});

test('a signal stops a campaign, records no run that it cut short, and frees the folder', async () => {
  const out = scratch();
  const call = bench([lines({ kind: 'counter', bits: 40 })], { out, timeout: 100, signal: AbortSignal.timeout(300) });
  await expect(call).rejects.toMatchObject({ name: 'TimeoutError' });
  expect(countIn(out)).toBe(0);
  expect(readdirSync(out).filter((name) => name.startsWith('.'))).toEqual([]);
});
