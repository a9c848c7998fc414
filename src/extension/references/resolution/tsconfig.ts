import { parse } from 'jsonc-parser';
import { ancestry, join, parentOf } from './paths';
import type { World } from './world';

/** An import that starts with `prefix` continues at `base`, which need not end at a slash. */
export interface Alias {
  prefix: string;
  base: string;
}

export interface ModuleRoots {
  aliases: Alias[];
  baseUrls: string[];
}

interface Options {
  baseUrl?: string;
  paths?: { table: Record<string, unknown>; folder: string };
}

const record = (value: unknown): Record<string, unknown> =>
  typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
const strings = (value: unknown): string[] =>
  [value].flat().filter((item) => typeof item === 'string');

function locate(name: string, folder: string, world: World): string | undefined {
  const places = name.startsWith('.')
    ? [join(folder, name)]
    : ancestry(folder, world.rootOf(folder) ?? folder).map((f) => join(f, `node_modules/${name}`));
  return places
    .flatMap((path) => (path.endsWith('.json') ? path : [`${path}.json`, `${path}/tsconfig.json`]))
    .find((path) => world.find(path));
}

function place(path: string, folder: string, leaf: string): string {
  const marker = '${configDir}';
  return path.startsWith(marker) ? join(leaf, path.slice(marker.length)) : join(folder, path);
}

function optionsOf(chain: readonly string[], leaf: string, world: World): Options {
  const path = chain.at(-1) ?? '';
  const folder = parentOf(path);
  const config = record(parse(world.text(path) ?? ''));
  const options: Options = {};
  for (const name of strings(config.extends)) {
    const parent = locate(name, folder, world);
    if (parent && !chain.includes(parent)) {
      Object.assign(options, optionsOf([...chain, parent], leaf, world));
    }
  }
  const { baseUrl, paths } = record(config.compilerOptions);
  if (typeof baseUrl === 'string') options.baseUrl = place(baseUrl, folder, leaf);
  if (paths) options.paths = { table: record(paths), folder };
  return options;
}

/** The aliases of a tsconfig.json or jsconfig.json, the longest first, as TypeScript tries them. */
export function moduleRootsOf(path: string, world: World): ModuleRoots {
  // Vite's templates keep their options in a referenced tsconfig.app.json.
  const referenced = [record(parse(world.text(path) ?? '')).references]
    .flat()
    .flatMap((reference) => strings(record(reference).path))
    .map((name) => join(parentOf(path), name))
    .filter((other) => parentOf(other) === parentOf(path) && other.endsWith('.json'));

  const roots: ModuleRoots = { aliases: [], baseUrls: [] };
  for (const config of [path, ...referenced]) {
    const { baseUrl, paths } = optionsOf([config], parentOf(config), world);
    if (baseUrl !== undefined) roots.baseUrls.push(baseUrl);
    if (!paths) continue;
    for (const [pattern, targets] of Object.entries(paths.table)) {
      for (const target of strings(targets)) {
        if (!pattern.endsWith('*') || !target.endsWith('*')) continue;
        const base = place(target, baseUrl ?? paths.folder, parentOf(config)).slice(0, -1);
        roots.aliases.push({ prefix: pattern.slice(0, -1), base });
      }
    }
  }
  roots.aliases.sort((a, b) => b.prefix.length - a.prefix.length);
  return roots;
}
