// Runs again whenever a file is saved. It polls the files by name: that also sees an editor that saves by renaming,
// a link that is moved and a network drive, all of which file system events miss.
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

const POLL_MS = 150;

function stateOf(files: readonly string[]): string {
  const states = files.map((file) => {
    try {
      const { ino, size, mtimeNs, ctimeNs } = statSync(file, { bigint: true });
      return `${ino} ${size} ${mtimeNs} ${ctimeNs}`;
    } catch {
      return 'missing';
    }
  });
  return states.join();
}

/** The files' next state that lasts for a moment, so that a save in several writes counts once. */
async function nextState(files: readonly string[], old: string): Promise<string> {
  for (let seen = old; ; ) {
    await sleep(POLL_MS);
    const state = stateOf(files);
    if (state !== old && state === seen) return state;
    seen = state;
  }
}

/** Never returns. A save during a run aborts that run. */
export async function watchFiles(
  files: readonly string[],
  run: (signal: AbortSignal) => Promise<void>,
): Promise<never> {
  for (let state = stateOf(files); ; ) {
    const controller = new AbortController();
    const saved = nextState(files, state).finally(() => controller.abort());
    await run(controller.signal).catch((error) => {
      if (!controller.signal.aborted) throw error;
    });
    state = await saved;
  }
}
