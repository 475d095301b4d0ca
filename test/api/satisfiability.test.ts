import { expect, test } from 'vitest';
import {
  encode,
  equiv,
  evaluate,
  generate,
  InputError,
  implies,
  OptionError,
  sat,
  satAll,
  valid,
  validAll,
} from '../../src/index.ts';

async function all(results) {
  const found = [];
  for await (const result of results) found.push(result);
  return found;
}

test('each question has its verdicts, and a witness that shows what it should', async () => {
  expect(await sat(['G a', 'F !a'])).toMatchObject({ input: 'formula 1, formula 2', verdict: 'unsat' });
  expect((await valid('G a -> F a')).verdict).toBe('valid');
  const invalid = await valid('F a -> G a');
  expect(invalid.verdict).toBe('invalid');
  expect((await evaluate('F a & F !a', invalid)).verdict).toBe('holds');
  expect((await implies('F G a', 'G F a')).verdict).toBe('holds');
  expect(await implies('G F a', 'F G a')).toMatchObject({ verdict: 'fails', satisfies: 'first' });
  expect(await equiv('F G a', 'G F a')).toMatchObject({ verdict: 'fails', satisfies: 'second' });
  expect((await equiv('F G a', 'G F a', { finite: true })).verdict).toBe('holds');
});

test('two formulas share their names', async () => {
  expect((await equiv('Freq', 'F req')).verdict).toBe('holds');
});

test('options shape the result', async () => {
  const engine = 'nnf/fussy/gba/lexm';
  const result = await sat('a U b', { engines: [engine], witness: false, stats: true });
  expect(result).toMatchObject({
    engine,
    stats: { atoms: 2, subformulas: 3, members: [{ name: engine, outcome: 'won' }] },
  });
  expect(result).not.toHaveProperty('witness');
});

test.each([
  { timeout: 0 },
  { timeout: NaN },
  { memory: -1 },
  { jobs: 1.5 },
  { engines: [] },
  { engines: ['bnf/sloppy/gba/lexp'] },
  { dialect: 'x' },
])('%j is refused', (options) => expect(sat('a', options)).rejects.toThrow(OptionError));

test('bad input is an error for one problem, and a result among many', async () => {
  await expect(sat('G (')).rejects.toThrow(InputError);
  const results = await all(satAll([{ file: 'no such file' }, 'a\nR2: a & & b\na & !a', ''], { each: true }));
  expect(results.map(({ id, verdict, error }) => [id, verdict ?? typeof error])).toEqual([
    [undefined, 'string'],
    ['line 1', 'sat'],
    ['R2', 'string'],
    ['line 3', 'unsat'],
    [undefined, 'string'],
  ]);
  expect((await all(validAll(['a | !a', 'a']))).map(({ verdict }) => verdict)).toEqual(['valid', 'invalid']);
});

test('a signal stops every function', async () => {
  const reason = new Error('enough');
  const signal = AbortSignal.abort(reason);
  const calls = [
    sat('a', { signal }),
    all(satAll(['a'], { signal })),
    encode('a', { signal }),
    evaluate('a', 'a\n1', { signal }),
  ];
  for (const error of await Promise.all(calls.map((call) => call.catch((thrown) => thrown))))
    expect(error).toBe(reason);
  expect(() => [...generate({ kind: 'random' }, { signal })]).toThrow(reason);
  const hard = [...generate({ kind: 'counter', bits: 40 })];
  await expect(sat(hard, { signal: AbortSignal.timeout(200), jobs: 1 })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
});

test('the limits stop the reading of a large input', async () => {
  // Only a reader that goes on to the end finds the error.
  const text = `${'G(a -> F b)\n'.repeat(10_000)}(`;
  expect(await sat(text, { timeout: 1e-6 })).toMatchObject({ verdict: 'unknown', reason: 'timeout' });
  expect(await all(satAll([text], { memory: 1 }))).toMatchObject([{ verdict: 'unknown', reason: 'memory' }]);
});
