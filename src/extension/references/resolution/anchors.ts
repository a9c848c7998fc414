import type { Role } from '../syntax/mention';
import { join, parentOf } from './paths';
import { moduleRootsOf, type ModuleRoots } from './tsconfig';
import type { World } from './world';

/** A place where written paths start: `prefix` in the text stands for `base` on disk. */
export interface Anchor {
  kind: 'document' | 'project' | 'public' | 'alias';
  prefix: string;
  base: string;
  /** Nothing in the project confirms that paths start here. */
  guess?: boolean;
}

/** What surrounds the files of one folder. */
export interface Neighbourhood extends ModuleRoots {
  folder: string;
  /** From the folder itself up to the workspace folder. */
  levels: { folder: string; isProject: boolean; served: string[] }[];
  godot: string;
}

const servedNames = ['public', 'static', 'wwwroot'];
const projectMarkers = [
  'package.json',
  'index.html',
  'project.godot',
  'pubspec.yaml',
  'pyproject.toml',
  'Cargo.toml',
  'go.mod',
  '_config.yml',
];

/** Looks around a folder. Pass the same `known` map for as long as the world stays the same. */
export function neighbourhoodOf(
  folder: string,
  world: World,
  known: Map<string, Neighbourhood>,
): Neighbourhood {
  const cached = known.get(folder);
  if (cached) return cached;

  const has = (name: string) => world.has(`${folder}/${name}`);
  const isTop = (world.rootOf(folder) ?? folder) === folder;
  const outer = isTop ? undefined : neighbourhoodOf(parentOf(folder), world, known);
  const config = ['tsconfig.json', 'jsconfig.json'].find(has);
  const { aliases = [], baseUrls = [] } =
    (config ? moduleRootsOf(join(folder, config), world) : outer) ?? {};
  const level = {
    folder,
    isProject: !outer || projectMarkers.some(has),
    served: servedNames.filter(has).map((name) => join(folder, name)),
  };
  const godot = has('project.godot') ? folder : (outer?.godot ?? folder);
  const around = { folder, levels: [level, ...(outer?.levels ?? [])], aliases, baseUrls, godot };
  known.set(folder, around);
  return around;
}

const anchor = (kind: Anchor['kind'], prefix: string, folder: string, guess = false): Anchor => ({
  kind,
  prefix,
  base: `${folder}/`,
  guess,
});

function siteTiers({ levels }: Neighbourhood, prefix: string, guess: boolean): Anchor[][] {
  const tiers: Anchor[][] = [];
  const guesses: Anchor[] = [];
  for (const { folder, isProject, served } of levels) {
    const tier = served.map((path) => anchor('public', prefix, path, guess));
    if (isProject) tier.push(anchor('project', prefix, folder, guess));
    else guesses.push(anchor('project', prefix, folder, true));
    if (tier.length > 0) tiers.push(tier);
  }
  return [...tiers, guesses];
}

export function aliasAnchors({ aliases }: Neighbourhood, sigil = ''): Anchor[] {
  return aliases.map(({ prefix, base }) => ({ kind: 'alias', prefix: sigil + prefix, base }));
}

/**
 * Where a written path may start, in tiers. The first tier in which the path exists decides, and if
 * it exists twice there, the path is ambiguous.
 */
export function anchorTiers(path: string, role: Role, around: Neighbourhood): Anchor[][] {
  if (path.startsWith('res://')) return [[anchor('project', 'res://', around.godot)]];
  if (path.startsWith('/')) {
    const absolute = anchor('project', '/', '');
    return [...siteTiers(around, '/', false), [absolute]];
  }

  const document = anchor('document', '', around.folder);
  if (/^\.\.?\//.test(path)) {
    if (role === 'link' || role === 'import') return [[document]];
    const fromProject = siteTiers(around, path.startsWith('./') ? './' : '', role !== 'value');
    return [[document], ...fromProject];
  }

  // Webpack's style loaders mark a module path with a tilde.
  const aliases = [...aliasAnchors(around), ...aliasAnchors(around, '~')]
    .filter(({ prefix }) => path.startsWith(prefix))
    .map((alias) => [alias]);
  const baseUrls = around.baseUrls.map((base) => anchor('alias', '', base, role !== 'import'));
  if (role === 'import') return [...aliases, baseUrls, [{ ...document, guess: true }]];

  const isBare = !path.includes('/');
  const site = siteTiers(around, '', isBare || role === 'link');
  if (role !== 'value' || isBare) return [[document], ...aliases, ...site, baseUrls];
  // A program may open a path from its own folder or from the working directory.
  const nearest = site[0] ?? [];
  return [[document, ...nearest], ...aliases, ...site, baseUrls];
}

export function locate(path: string, { prefix, base }: Anchor): string {
  const whole = base + path.slice(prefix.length);
  return join(parentOf(base), whole.slice(parentOf(base).length + 1));
}
