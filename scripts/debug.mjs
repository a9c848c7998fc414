// What F5 needs: bundles with source maps, and the sample folder.
import { ensureDependencies } from './setup/dependencies.mjs';
import { run } from './setup/programs.mjs';

await ensureDependencies();
await run(process.execPath, ['esbuild.mjs', '--development']);
await (await import('./sample/folder.mjs')).ensureSampleFolder();
