// The sanity checks of a requirement set.
import { decide } from '../portfolio/decide.ts';
import type { Checked, CheckOptions } from './findings.ts';
import type { RequirementSet } from './set.ts';

export async function checkRequirements(set: RequirementSet, options: CheckOptions = {}): Promise<Checked> {
  const { store } = set;
  const formula = store.conjunction(set.requirements.map((requirement) => requirement.formula));
  const decision = await decide({ store, formula }, options);
  const requirements = set.requirements.map(({ id, line, text, description }) => ({
    id,
    line,
    formula: text,
    description,
  }));
  const verdict = ({ sat: 'consistent', unsat: 'inconsistent', unknown: 'unknown' } as const)[decision.verdict];
  const result = { verdict, seconds: decision.seconds, requirements, findings: [] };
  return { result, trace: decision.verdict === 'sat' ? decision.trace : undefined };
}
