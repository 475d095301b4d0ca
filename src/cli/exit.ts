import { meaningOf } from '../report/verdicts.ts';

export const EXIT = { yes: 0, no: 1, badInput: 2, unknown: 3, internal: 70 } as const;

export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

const RISING_PRECEDENCE: readonly ExitCode[] = [EXIT.yes, EXIT.unknown, EXIT.no, EXIT.badInput, EXIT.internal];

export const graver = (a: ExitCode, b: ExitCode): ExitCode =>
  RISING_PRECEDENCE.indexOf(a) > RISING_PRECEDENCE.indexOf(b) ? a : b;

export const exitCodeOf = (verdict: string): ExitCode => EXIT[meaningOf(verdict)];
