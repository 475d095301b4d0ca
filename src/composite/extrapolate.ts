// Guesses at the limit of a sequence of sets. The finite part needs none, so it only tells the integer parts apart.
import { TRUE } from '../bdd/manager.ts';
import type { Resumable } from '../engines/engine.ts';
import type { Algebra, Atom, Composite, Domain, Integers } from './composite.ts';

/** Replaces each integer part of `newer` by `guess`, which also gets the part that `older` has there. */
function* extrapolate(
  algebra: Algebra,
  older: Composite,
  newer: Composite,
  guess: (before: Integers, after: Integers) => Resumable<Integers>,
): Resumable<Composite> {
  const atoms: Atom[] = [];
  for (const after of yield* algebra.regions(TRUE, newer)) {
    if (algebra.domain.isEmpty(after.integers)) continue;
    for (const before of yield* algebra.regions(after.bdd, older))
      atoms.push(...algebra.of(before.bdd, yield* guess(before.integers, after.integers)));
  }
  return yield* algebra.or([], atoms);
}

/** The domain's hull knows only the bounds that are written down. This adds those that they imply on each variable. */
function* boxedHull(domain: Domain, set: Integers): Resumable<Integers> {
  let hull = yield* domain.hull(set);
  const variables = Array.from({ length: hull === set ? 0 : domain.dimension }, (_, x) => x);
  for (const x of variables) {
    const range = yield* domain.hull(yield* domain.project(set, variables.toSpliced(x, 1)));
    hull = yield* domain.intersect(hull, range);
  }
  return hull;
}

/** A superset of `newer`. With `convex`, polyhedra cannot grow for ever. */
export function widen(algebra: Algebra, older: Composite, newer: Composite, convex: boolean): Resumable<Composite> {
  const { domain } = algebra;
  return extrapolate(algebra, older, newer, function* (before, after) {
    if (domain.isEmpty(before)) return after;
    if (before === after || (yield* domain.isSubset(after, before))) return before;
    if (!convex) return yield* domain.widen(before, after);
    return yield* domain.widen(yield* boxedHull(domain, before), yield* boxedHull(domain, after));
  });
}

/** A subset of `newer`, which lies inside `older`. */
export function collapse(algebra: Algebra, older: Composite, newer: Composite): Resumable<Composite> {
  const { domain } = algebra;
  return extrapolate(algebra, older, newer, function* (before, after) {
    return (yield* domain.isSubset(before, after)) ? after : yield* domain.collapse(before, after);
  });
}
