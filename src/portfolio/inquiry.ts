// One formula's way through a race: its plan, the contests for the plan's parts, and the verdict that they add up to.
import { holds } from '../ltl/evaluate.ts';
import { FormulaStore, type PackedFormula } from '../ltl/formula.ts';
import type { Trace } from '../ltl/trace.ts';
import { joinTraces, tighten } from '../preprocess/join.ts';
import { type Branch, plan } from '../preprocess/plan.ts';
import { now } from './board.ts';
import type { Contest, Member } from './contest.ts';
import { InternalError } from './decision.ts';
import { type FormulaResult, type FormulaTask, openFormulaTask } from './formula-task.ts';
import type { Allowance } from './machine.ts';
import { REWRITE } from './members.ts';
import { Race, type Referee } from './race.ts';

/** Measured: a member encodes about this many words of a packed formula in a millisecond. */
const WORDS_PER_MILLISECOND = 2500;

export interface Terms {
  readonly finite: boolean;
  readonly members: readonly Member[];
  /** `whole` simplifies but keeps independent parts together. */
  readonly preprocessing: 'none' | 'whole' | 'split';
}

export type Finding =
  | { readonly verdict: 'sat'; readonly engine: string; readonly trace: Trace }
  /** The last of the provers ended the race. */
  | { readonly verdict: 'unsat'; readonly provers: readonly string[] }
  /** The parts' witnesses would join to a trace too long to hold. */
  | { readonly verdict: 'unjoinable' };

interface Progress {
  readonly branch: Branch;
  readonly traces: Trace[];
  isRefuted: boolean;
}

export class Inquiry implements Referee<FormulaResult> {
  readonly race: Race<FormulaTask, FormulaResult>;
  private readonly store = new FormulaStore();
  private readonly formula: number;
  private readonly branches: Progress[];
  private readonly branchOf: Progress[];
  private readonly provers: string[] = [];
  private lastEngine = REWRITE;

  constructor(
    packed: PackedFormula,
    private readonly terms: Terms,
    allowance: Allowance,
  ) {
    const { store } = this;
    const { finite, members, preprocessing } = terms;
    this.formula = store.unpack(packed);
    const expired = (): boolean => now() >= allowance.deadline;
    const branches =
      preprocessing === 'none' || expired()
        ? [{ parts: [this.formula], trueAtoms: [] }]
        : plan(store, this.formula, { finite, split: preprocessing === 'split', expired });
    this.branches = branches.map((branch) => ({ branch, traces: [], isRefuted: false }));
    this.branchOf = this.branches.flatMap((progress) => progress.branch.parts.map(() => progress));
    const contests = branches
      .flatMap(({ parts }) => parts)
      .map((part): Contest<FormulaTask> => {
        const formula = part === this.formula ? packed : store.pack(part);
        return {
          task: { kind: 'formula', formula, finite },
          members,
          setupTime: formula.nodes.length / WORDS_PER_MILLISECOND,
        };
      });
    this.race = new Race(contests, openFormulaTask, this, allowance);
  }

  settle(contest: number, member: string, result: FormulaResult): void {
    this.lastEngine = member;
    if (result === 'unsat') {
      this.branchOf[contest].isRefuted = true;
      this.provers.push(member);
    } else this.branchOf[contest].traces.push(tighten(result));
  }

  isOpen(contest: number): boolean {
    return !this.branchOf[contest].isRefuted && !this.satisfied();
  }

  /** Call once the race is settled. A witness has passed the evaluator, on the formula as it was given. */
  finding(): Finding {
    const satisfied = this.satisfied();
    if (!satisfied) return { verdict: 'unsat', provers: this.provers.length ? this.provers : [REWRITE] };
    const trace = joinTraces(satisfied.traces, satisfied.branch.trueAtoms, this.terms.finite);
    if (!trace) return { verdict: 'unjoinable' };
    if (!holds(this.store, this.formula, trace)) {
      throw new InternalError(`the trace that ${this.lastEngine} found does not satisfy the formula`);
    }
    return { verdict: 'sat', engine: this.lastEngine, trace };
  }

  private satisfied(): Progress | undefined {
    return this.branches.find(({ branch, traces }) => traces.length === branch.parts.length);
  }
}
