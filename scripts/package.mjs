// npm run package [-- --all | --target universal ...]
import { parseArgs } from 'node:util';
import { ensureDependencies } from './setup/dependencies.mjs';

const { values } = parseArgs({
  options: { all: { type: 'boolean' }, target: { type: 'string', multiple: true } },
});

await ensureDependencies();
const { inspect } = await import('./vsix/inspect.mjs');
const { build, pack } = await import('./vsix/pack.mjs');
const { targets, thisMachine } = await import('./vsix/targets.mjs');

const named = values.target?.map((name) => {
  const target = targets.find((candidate) => candidate.name === name);
  if (target) return target;
  console.error(`${name} is not a target. Choose from ${targets.map(({ name }) => name)}.`);
  return process.exit(1);
});

await build();
for (const target of values.all ? targets : (named ?? [thisMachine])) {
  const vsix = await pack(target);
  const { size, problems } = await inspect(vsix, target);
  console.error(`${target.name}: ${(size / 1e6).toFixed(1)} MB`);
  for (const problem of problems) console.error(`  Not fit to publish: ${problem}.`);
  if (problems.length > 0) process.exitCode = 1;
  console.log(vsix);
}
