import { ensureDependencies } from './setup/dependencies.mjs';

await ensureDependencies();
const { build, pack } = await import('./vsix/pack.mjs');
await build();
console.log(await pack());
