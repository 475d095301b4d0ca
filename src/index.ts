// The library. Everything exported here keeps working in later releases.

export { type CheckOptions, check } from './api/check.ts';
export { type EncodeOptions, type EncodeResult, encode } from './api/encode.ts';
export { type EncodeChartOptions, type EncodeChartResult, encodeChart } from './api/encode-chart.ts';
export { OptionError } from './api/errors.ts';
export { type EvalOptions, evaluate, type TraceInput } from './api/evaluate.ts';
export { type Family, generate } from './api/generate.ts';
export type { EachOptions, Input, ReadOptions, TextInput } from './api/input.ts';
export { type LintOptions, lint } from './api/lint.ts';
export type { LintFinding, LintRequirement, LintResult } from './api/lint-results.ts';
export type { Options } from './api/options.ts';
export type { ComparisonResult, EvalResult, InputFailure, SatResult, Stats, ValidResult } from './api/results.ts';
export { equiv, implies, sat, satAll, valid, validAll } from './api/satisfiability.ts';
export { bench } from './campaign/bench.ts';
export type { BenchOptions, BenchProgress } from './campaign/options.ts';
export { type WorkerOptions, type WorkerResult, worker } from './campaign/queue/worker.ts';
export { type BenchReportOptions, type BenchResult, benchReport } from './campaign/report/report.ts';
export type { CheckResult, Counterexample, ModelWarning, PropertyResult } from './check/results.ts';
export { ENCODING_NAMES } from './encodings/names.ts';
export type { Dialect } from './ltl/dialects.ts';
export { InternalError } from './portfolio/decision.ts';
export { type Diagnostic, InputError } from './text/diagnostic.ts';
export type { Value } from './theory/values.ts';
export type { Witness } from './traces/witness.ts';
