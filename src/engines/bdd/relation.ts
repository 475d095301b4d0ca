import { type Bdd, FALSE, TRUE } from '../../bdd/manager.ts';
import type { Resumable } from '../engine.ts';
import { cluster, type Stage, schedule } from './schedule.ts';
import type { Point, Space } from './space.ts';

/** A partitioned transition relation. A set of `moves` reads the current state and the inputs. */
export class Relation {
  private readonly forward: Stage[];
  private readonly backward: Stage[];
  private readonly bothStates: Bdd;

  private constructor(
    readonly space: Space,
    private readonly clusters: readonly Bdd[],
  ) {
    const { manager, states, nextStates, inputs } = space;
    this.forward = schedule(manager, clusters, [...states, ...inputs]);
    this.backward = schedule(manager, clusters, [...nextStates, ...inputs]);
    this.bothStates = manager.cube([...states, ...nextStates]);
  }

  /** The relation lives as long as the scope that it is made in. */
  static *of(space: Space, conjuncts: readonly Bdd[]): Resumable<Relation> {
    return new Relation(space, yield* cluster(space.bdd, conjuncts));
  }

  /** The states that `moves` lead to. A set of states stands for all its moves. */
  *image(moves: Bdd): Resumable<Bdd> {
    const { bdd, manager, toCurrent } = this.space;
    const scope = manager.scope();
    return manager.leave(scope, yield* bdd.rename(yield* this.product(moves, this.forward), toCurrent));
  }

  /** The states of `within` from which one of `moves` leads into `states`. */
  *preimage(states: Bdd, within: Bdd = TRUE, moves: Bdd = TRUE): Resumable<Bdd> {
    const { bdd, manager, toNext } = this.space;
    const scope = manager.scope();
    const start = yield* bdd.and(yield* bdd.rename(states, toNext), moves);
    return manager.leave(scope, yield* bdd.and(yield* this.product(start, this.backward), within));
  }

  /** The state of `from`, with inputs that make it one of `moves` and lead to the state of `to`. There must be some. */
  *stepBetween(from: Point, to: Point, moves: Bdd): Resumable<Point> {
    const { bdd, manager, states, inputs, toNext } = this.space;
    if (inputs.length === 0) return from;
    const scope = manager.scope();
    const ends = yield* bdd.and(this.space.singleton(from), yield* bdd.rename(this.space.singleton(to), toNext));
    const demands: Bdd[] = [];
    for (const f of [moves, ...this.clusters]) demands.push(yield* bdd.andExists(f, ends, this.bothStates));
    const step = manager.pick(yield* bdd.all(demands));
    for (const variable of states) step[variable] = from[variable];
    manager.close(scope);
    return step;
  }

  private *product(start: Bdd, stages: readonly Stage[]): Resumable<Bdd> {
    const { bdd, manager } = this.space;
    const scope = manager.scope();
    let product = start;
    for (let i = 0; i < stages.length && product !== FALSE; i++) {
      product = manager.leave(scope, yield* bdd.andExists(product, stages[i].cluster, stages[i].cube));
    }
    return product;
  }
}
