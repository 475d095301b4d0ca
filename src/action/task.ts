// The members of a race on one property.
import type { Ctl } from '../ctl/formula.ts';
import type { Resumable } from '../engines/engine.ts';
import type { Starter } from '../portfolio/contest.ts';
import { coverBackward } from './counters/cover.ts';
import { enlargeForward } from './counters/enlarge.ts';
import { searchForward } from './counters/search.ts';
import { type Finding, faultOf, pathToFault } from './finding.ts';
import type { Model, Proposition } from './model.ts';
import type { ActionOptions } from './strategy.ts';
import { decide, reachable } from './symbolic/decide.ts';
import type { Direction } from './symbolic/layout.ts';
import { Space } from './symbolic/space.ts';

export interface ActionTask {
  readonly kind: 'action';
  readonly model: Model;
  /** Without a formula, the task is to count the reachable states of a model that has no integers. */
  readonly formula?: Ctl<Proposition>;
  readonly options: ActionOptions;
}

export type ActionResult = Finding | { readonly verdict: 'counted'; readonly states: bigint };

const COUNTER_ENGINES = { cover: coverBackward, enlarge: enlargeForward, search: searchForward };

export function openActionTask({ model, formula, options }: ActionTask): Starter<ActionResult> {
  return function* (member, budget): Resumable<ActionResult | undefined> {
    const [first, direction, approximation] = member.split('/');
    const space = yield* Space.of(model, first, options, budget);
    if (!formula) return { verdict: 'counted', states: yield* countStates(space) };
    if (space.initial.length === 0) return { verdict: 'holds', hasNoInitialState: true };
    const fault = faultOf(formula);
    if (direction || !fault)
      return yield* decide(space, formula, { direction: direction as Direction, widens: approximation === 'widened' });
    const path = yield* COUNTER_ENGINES[first as keyof typeof COUNTER_ENGINES](space, fault);
    if (path === 'safe') return { verdict: 'holds' };
    return (
      path &&
      pathToFault(
        path.map((point) => space.layout.stateOf(point)),
        fault,
      )
    );
  };
}

function* countStates(space: Space): Resumable<bigint> {
  const { bdds, manager, present } = space.layout;
  const { set } = yield* reachable(space, { limit: Number.POSITIVE_INFINITY, widenAfter: Number.POSITIVE_INFINITY });
  return manager.count(yield* bdds.any(set.map(({ bdd }) => bdd)), present.length);
}
