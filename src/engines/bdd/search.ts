// The BDD engine: explore forwards, and look for the goal or a fair cycle among the states reached.
import { type Bdd, FALSE, Manager } from '../../bdd/manager.ts';
import type { Tuning } from '../../bdd/runtime.ts';
import type { System } from '../../system/system.ts';
import type { Budget, Outcome, Resumable } from '../engine.ts';
import { withConstants } from './constants.ts';
import { type Fairness, fairHull } from './fair.ts';
import { findLasso } from './lasso.ts';
import { Exploration } from './reach.ts';
import type { Relation } from './relation.ts';
import { SymbolicSystem } from './symbolic.ts';

/** `reorder` switches dynamic reordering on. The rest is for tests. */
export type BddOptions = Partial<Tuning>;

/** `order` lists every variable once, top first. */
export function* bddSearch(
  system: System,
  order: readonly number[],
  budget: Budget,
  options: BddOptions = {},
): Resumable<Outcome> {
  const manager = new Manager(budget, options);
  try {
    const simpler = withConstants(system);
    const { acceptance } = simpler;
    const symbolic = new SymbolicSystem(manager, simpler, order);
    const initial = yield* symbolic.setOf(simpler.initial);
    if (initial === FALSE) return 'empty';
    const relation = yield* symbolic.relation();
    const exploration = new Exploration(relation, initial);
    if (acceptance.kind === 'reach')
      return yield* searchGoal(symbolic, exploration, yield* symbolic.setOf([acceptance.goal]));
    const fairness = yield* symbolic.fairness(acceptance.justice, acceptance.compassion);
    return yield* searchCycle(symbolic, relation, exploration, fairness);
  } finally {
    manager.dispose();
  }
}

function* searchGoal(symbolic: SymbolicSystem, exploration: Exploration, goal: Bdd): Resumable<Outcome> {
  const { bdd, manager } = symbolic.space;
  do {
    const hit = yield* bdd.and(exploration.frontier, goal);
    if (hit === FALSE) continue;
    const last = manager.pick(hit);
    return symbolic.runOf([...(yield* exploration.pathTo(last)), last], null);
  } while (yield* exploration.advance());
  return 'empty';
}

/** A fair cycle often lies near the start, so the states reached so far are searched whenever the depth has doubled. */
function* searchCycle(
  symbolic: SymbolicSystem,
  relation: Relation,
  exploration: Exploration,
  fairness: Fairness,
): Resumable<Outcome> {
  const { manager } = symbolic.space;
  const scope = manager.scope();
  for (let depth = 1; ; depth *= 2) {
    let complete = false;
    while (!complete && exploration.rings.length < depth) complete = !(yield* exploration.advance());
    // An early try may cost only a few times what has been spent so far.
    const limit = complete ? Number.POSITIVE_INFINITY : 2 * manager.steps + 20000;
    const hull = yield* fairHull(relation, fairness, exploration.reached, () => manager.steps > limit);
    if (hull !== null && hull.states !== FALSE) {
      const { steps, loop } = yield* findLasso(relation, fairness, hull, exploration);
      return symbolic.runOf(steps, loop);
    }
    if (complete) return 'empty';
    manager.close(scope);
  }
}
