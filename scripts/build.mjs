// Bundles the command, the library and the worker into dist/.
import { existsSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const entries = { cli: 'src/cli/main.ts', index: 'src/index.ts', worker: 'src/portfolio/worker.ts' };

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(file))),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Piscina starts its threads from a file of its own, so it cannot be bundled.
  external: ['piscina'],
});
