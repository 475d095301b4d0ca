// Termination by linear ranking. Iterating EG never shows that a countdown from any number ends; this does.
import type { Composite } from '../../composite/composite.ts';
import type { Resumable } from '../../engines/engine.ts';
import { constant, type Formula, less, minus, type Term, times, variable } from '../../integers/formula.ts';
import { conjoin, renamed } from './cases.ts';
import type { Move } from './moves.ts';
import { rulesOf } from './rules.ts';
import type { Space } from './space.ts';

/** A move, with the states that it can leave without leaving the set. */
interface Step {
  readonly move: Move;
  readonly sources: Composite;
}

/**
 * A set that every infinite path inside `within` visits. A move cannot run for ever if it lowers a term that is not
 * negative there and that no move raises; without it, the same may hold of another. The terms tried are the guards'.
 */
export function* lastingStates(space: Space, within: Composite): Resumable<Composite> {
  const { algebra, domain, layout } = space;
  const { dimension } = layout;
  let steps: Step[] = [];
  for (const move of space.moves) {
    const sources = yield* algebra.and(within, yield* space.image('backward', move, within));
    if (sources.length > 0) steps.push({ move, sources });
  }

  function* allows({ move, sources }: Step, formula: Formula): Resumable<boolean> {
    const relation = yield* domain.relation(conjoin(move.formula, formula), move.written);
    if (domain.isVoid(relation)) return false;
    const image = yield* space.image('forward', { ...move, formula, relation }, sources);
    return yield* algebra.intersects(image, within);
  }

  function* ranked(term: Term): Resumable<Step[]> {
    const next = renamed(term, (x) => x + dimension);
    const lowering: Step[] = [];
    for (const step of steps) {
      if (!step.move.written.some((x) => term.coefficients.has(x))) continue;
      if (yield* allows(step, less(term, next))) return [];
      const stalls = less(minus(term, next), constant(1n));
      if (!(yield* allows(step, stalls)) && !(yield* allows(step, less(term, constant(0n))))) lowering.push(step);
    }
    return lowering;
  }

  const terms = steps.flatMap(({ move }) =>
    rulesOf(move.formula, move.written, dimension).flatMap(({ constraints, updates }) => [
      ...constraints.map(({ term }) => term),
      // A bound may come from the restriction or from the set, and not from a guard.
      ...[...updates.keys()].flatMap((x) => [1n, -1n].map((sign) => times(sign, variable(x)))),
    ]),
  );
  for (let before = Number.POSITIVE_INFINITY; steps.length > 0 && steps.length < before; ) {
    before = steps.length;
    for (const term of terms) {
      const gone = yield* ranked(term);
      steps = steps.filter((step) => !gone.includes(step));
    }
    // Nor can a move run for ever if none of those that are left leads to it.
    const entered = yield* space.images(
      'forward',
      within,
      steps.map(({ move }) => move),
    );
    const left: Step[] = [];
    for (const step of steps) if (yield* algebra.intersects(entered, step.sources)) left.push(step);
    steps = left;
  }
  return yield* space.or(
    [],
    steps.flatMap(({ sources }) => sources),
  );
}
