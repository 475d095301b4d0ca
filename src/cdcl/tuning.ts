// Every constant that trades one kind of problem against another. None of them affects an answer.

/** Propagations between two readings of the clock, and how many of them a call counts as by itself. */
export const CLOCK_INTERVAL = 2000;
export const CALL_COST = 4;
/** A longer chain of implications is broken off to read the clock. */
export const LONGEST_PROPAGATION = 16384;

export const FIRST_VARIABLES = 64;
export const FIRST_WORDS = 512;

export const ACTIVITY_DECAY = 0.95;
export const MINIMIZE_DEPTH = 200;

/** Focused mode restarts when the recent glue exceeds the long-term glue by this factor. */
export const RESTART_MARGIN = 1.1;
export const RESTART_PAUSE = 10;
export const RECENT_GLUE_WEIGHT = 1 / 32;
export const USUAL_GLUE_WEIGHT = 1 / 8192;
/** Stable mode restarts after this many conflicts, times the Luby sequence. */
export const STABLE_RESTART = 100;
/** The n-th pair of modes lasts n times this many conflicts in each. */
export const MODE_CONFLICTS = 300;

/** Learnt clauses of at most this glue are kept for good. */
export const CORE_GLUE = 2;
/** Learnt clauses of at most this glue are kept as long as they are used between any two reductions. */
export const MIDDLE_GLUE = 6;
/** The n-th reduction comes this many conflicts, times the root of n, after the one before. */
export const REDUCE_INTERVAL = 300;
export const REDUCE_FRACTION = 0.75;
