import type { Opener, Task } from './contest.ts';

/** How a worker opens each kind of task. Loaded on demand, so that a worker starts with only what its race needs. */
const OPENERS: Record<string, () => Promise<Opener<never, unknown>>> = {
  formula: async () => (await import('./formula-task.ts')).openFormulaTask,
  model: async () => (await import('./model-task.ts')).openModelTask,
  action: async () => (await import('../action/task.ts')).openActionTask,
};

export const openerOf = (task: Task): Promise<Opener<Task, unknown>> =>
  OPENERS[task.kind]() as Promise<Opener<Task, unknown>>;
