// Backward coverability (Abdulla, Cerans, Jonsson and Tsay, "General decidability theorems for infinite-state
// systems"). The states that lead to a bad one are kept as an upward-closed set, by its minimal points; by Dickson's
// lemma the search ends. Where the model is not monotonic this is an upper bound, so a path is tried before it counts.
import { TRUE } from '../../bdd/manager.ts';
import { type Resumable, reserveOrThrow } from '../../engines/engine.ts';
import { and, atMost, constant, less, variable } from '../../integers/formula.ts';
import type { Condition } from '../model.ts';
import { uses } from '../strategy.ts';
import type { Point } from '../symbolic/layout.ts';
import { applied, type Clause, isDeterministic, type Rule, satisfies } from '../symbolic/rules.ts';
import type { Space } from '../symbolic/space.ts';
import type { Edge } from './graph.ts';
import { affineHulls, semiflows } from './invariants.ts';
import { allHold, isSmall, LARGEST_VALUE, type Place, placesOf, type Row, rowOf, rowsOf, rowValue } from './system.ts';

/** All points at or above `least`, in one place. */
interface Cone {
  readonly place: number;
  readonly least: readonly number[];
  /** A bit for each counter above 0, modulo 32, which rules most inclusions out at once. */
  readonly support: number;
  /** How it leads on to a bad state. */
  readonly next?: { readonly edge: Edge; readonly cone: Cone };
  isCovered: boolean;
}

/** What a clause asks of the counters. Rows that fit neither kind are left out. */
interface Demands {
  /** No weight is negative. */
  readonly floors: readonly Row[];
  /** No weight is positive, so a point that fails one has only failing points above it. */
  readonly ceilings: readonly Row[];
}

const BYTES_PER_CONE = 200;

function isBelow(a: Cone, b: Cone): boolean {
  if (a.support & ~b.support) return false;
  for (let x = 0; x < a.least.length; x++) if (a.least[x] > b.least[x]) return false;
  return true;
}

/** Points at or above `point` that meet the floors and the ceilings, the minimal ones among them. */
function* raised(point: number[], floors: readonly Row[], ceilings: readonly Row[]): Generator<number[] | undefined> {
  const unmet = floors.find((row) => rowValue(row, point) < 0);
  if (!allHold(ceilings, point)) yield undefined;
  else if (!unmet) yield point;
  else for (const higher of shares(point, unmet, 0)) yield* raised(higher, floors, ceilings);
}

/** The ways to make up a row's deficit from its counters, from the `first` on. */
function* shares(point: number[], row: Row, first: number): Generator<number[]> {
  const deficit = -rowValue(row, point);
  if (deficit <= 0) yield point;
  if (deficit <= 0 || first === row.unknowns.length) return;
  const x = row.unknowns[first];
  const whole = Math.ceil(deficit / row.weights[first]);
  for (let share = first === row.unknowns.length - 1 ? whole : 0; share <= whole; share++)
    yield* shares(point.with(x, point[x] + share), row, first + 1);
}

/** The integers that are never negative in a reachable state: so at the start, and after each move while all are. */
function* countersOf(space: Space): Resumable<number[]> {
  const { algebra, domain } = space;
  let counters = Array.from({ length: domain.dimension }, (_, x) => x);
  function* neverNegativeIn(set: Space['all']): Resumable<number[]> {
    const kept: number[] = [];
    for (const x of counters) {
      const negative = algebra.of(TRUE, yield* domain.set(less(variable(x), constant(0n))));
      if (!(yield* algebra.intersects(set, negative))) kept.push(x);
    }
    return kept;
  }
  if ((yield* neverNegativeIn(space.restriction)).length === counters.length) return counters;
  counters = yield* neverNegativeIn(space.initial);
  for (let before = -1; counters.length !== before; ) {
    before = counters.length;
    const orthant = yield* domain.set(and(counters.map((x) => atMost(constant(0n), variable(x)))));
    const states = yield* algebra.and(space.restriction, algebra.of(TRUE, orthant));
    counters = yield* neverNegativeIn(yield* algebra.and(space.restriction, yield* space.images('forward', states)));
  }
  return counters;
}

/** A path to a bad state, or the proof that there is none, or undefined if the upper bound is too coarse. */
export function* coverBackward(space: Space, bad: Condition): Resumable<Point[] | 'safe' | undefined> {
  const { domain, budget } = space;
  const places = yield* placesOf(space, bad);
  if (!places) return undefined;
  const counters = yield* countersOf(space);
  const isCounter = new Set(counters);
  const overCounters = ({ unknowns }: Row): boolean => unknowns.every((x) => isCounter.has(x));
  const isFloor = (row: Row): boolean => overCounters(row) && row.weights.every((weight) => weight > 0);
  const known = new Map<Clause, Demands>();
  function demandsOf(clause: Clause): Demands {
    const rows = known.has(clause) ? [] : rowsOf(clause).filter(overCounters);
    const ceilings = rows.filter(({ weights }) => weights.every((weight) => weight < 0));
    if (!known.has(clause)) known.set(clause, { floors: rows.filter(isFloor), ceilings });
    return known.get(clause) as Demands;
  }

  const hulls = uses(space.options, 'invariants') ? yield* affineHulls(space, places) : undefined;
  const bounds = new Map<number, readonly Row[]>();
  function* boundsAt(place: number): Resumable<readonly Row[]> {
    let rows = bounds.get(place);
    if (rows) return rows;
    const { allowed } = (places as Place[])[place];
    const terms = (hulls ? yield* semiflows(hulls[place], counters, space) : []).map((flow) => ({
      coefficients: new Map(counters.filter((x) => flow[x] !== 0n).map((x) => [x, -flow[x]])),
      constant: -flow[domain.dimension],
    }));
    rows = [...terms.filter(isSmall).map(rowOf), ...(allowed.length === 1 ? demandsOf(allowed[0]).ceilings : [])];
    bounds.set(place, rows);
    return rows;
  }

  const cones: Cone[][] = places.map(() => []);
  /** By the sum of their least point. Small cones cover the most, so they go first. */
  const waiting = new Map<number, Cone[]>();
  let isTooLarge = false;
  function* add(place: number, start: number[], { floors, ceilings }: Demands, next?: Cone['next']): Resumable<void> {
    if (hulls?.[place].basis.length === 0) return;
    for (const least of raised(start, floors, [...ceilings, ...(yield* boundsAt(place))])) {
      if (budget.expired()) yield;
      if (!least) continue;
      const support = least.reduce((bits, value, x) => (value > 0 ? bits | (1 << x) : bits), 0);
      const cone = { place, least, support, next, isCovered: false };
      if (cones[place].some((other) => isBelow(other, cone))) continue;
      for (const other of cones[place]) other.isCovered = isBelow(cone, other);
      cones[place] = cones[place].filter(({ isCovered }) => !isCovered);
      cones[place].push(cone);
      reserveOrThrow(budget, BYTES_PER_CONE + 8 * least.length);
      const sum = least.reduce((a, b) => a + b, 0);
      isTooLarge ||= sum > LARGEST_VALUE;
      if (!waiting.get(sum)?.push(cone)) waiting.set(sum, [cone]);
    }
  }

  const entering: Edge[][] = places.map(() => []);
  for (const [index, place] of places.entries()) {
    for (const edge of place.edges) entering[edge.to].push(edge);
    for (const clause of place.bad) yield* add(index, new Array(domain.dimension).fill(0), demandsOf(clause));
  }
  const assignments = new Map<Rule, (readonly [number, Row | undefined])[]>();
  while (waiting.size > 0 && !isTooLarge) {
    const sum = [...waiting.keys()].reduce((a, b) => Math.min(a, b));
    const cone = waiting.get(sum)?.pop();
    if (!cone) waiting.delete(sum);
    if (!cone || cone.isCovered) continue;
    const { initial, starts } = places[cone.place];
    if (starts.some((clause) => allHold(demandsOf(clause).ceilings, cone.least))) {
      const above = and(counters.map((x) => atMost(constant(BigInt(cone.least[x])), variable(x))));
      const start = yield* domain.sample(yield* domain.intersect(initial, yield* domain.set(above)));
      if (start) return follow(places, cone, start);
    }
    for (const edge of entering[cone.place]) {
      const { rule } = edge;
      const updates = assignments.get(rule) ?? [...rule.updates].map(([x, term]) => [x, term && rowOf(term)] as const);
      assignments.set(rule, updates);
      const { floors, ceilings } = demandsOf(rule);
      const start = [...cone.least];
      const needs = [...floors];
      for (const [x, row] of updates) {
        start[x] = 0;
        if (row && isCounter.has(x) && isFloor(row)) needs.push({ ...row, constant: row.constant - cone.least[x] });
      }
      yield* add(edge.from, start, { floors: needs, ceilings }, { edge, cone });
    }
  }
  return isTooLarge ? undefined : 'safe';
}

/** The run from `start` along the cone's edges, if the model has it and it ends in a bad state. */
function follow(places: readonly Place[], first: Cone, start: readonly bigint[]): Point[] | undefined {
  const meets = (numbers: readonly bigint[], clauses: readonly Clause[]): boolean =>
    clauses.some((clause) => clause.isExact && satisfies(numbers, clause));
  const path: Point[] = [];
  for (let cone = first, numbers = start; ; ) {
    const { bits, allowed, bad } = places[cone.place];
    if (!meets(numbers, allowed)) return undefined;
    path.push({ bits, numbers });
    if (meets(numbers, bad)) return path;
    const rule = cone.next?.edge.rule;
    if (!cone.next || !rule || !isDeterministic(rule) || !satisfies(numbers, rule)) return undefined;
    [cone, numbers] = [cone.next.cone, applied(rule, numbers)];
  }
}
