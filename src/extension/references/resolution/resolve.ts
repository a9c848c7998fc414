import type { Enclosure, Role } from '../syntax/mention';
import { readings, type Reading } from '../syntax/readings';
import { anchorTiers, locate, type Anchor, type Neighbourhood } from './anchors';
import { fold } from './paths';
import { fixedStart, isDynamic, withHoles, type Pattern } from './patterns';
import type { World } from './world';

export interface Certain {
  kind: 'certain';
  target: string;
  anchor: Anchor;
  reading: Reading;
}

export interface Doubtful {
  kind: 'doubtful';
  targets: string[];
  patterns: Pattern[];
}

export type Resolution = Certain | Doubtful;

interface Hit {
  target: string;
  anchor: Anchor;
  sure: boolean;
}

const remote = /^(?:(?!res:)[a-z][\w+.-]+:|\0:)?\/\/|^(?:data|mailto|blob):/i;

function hitsOf(path: string, role: Role, around: Neighbourhood, world: World): Hit[] {
  for (const tier of anchorTiers(path, role, around)) {
    const hits: Hit[] = [];
    for (const anchor of tier) {
      const wanted = locate(path, anchor);
      const target = world.find(wanted);
      if (target === undefined || hits.some((hit) => hit.target === target)) continue;
      const sameCase = target === wanted || target.normalize() === wanted.normalize();
      hits.push({ target, anchor, sure: !anchor.guess && (sameCase || world.ignoresCase) });
    }
    if (hits.length > 0) return hits;
  }
  return [];
}

/** Drops the start of a path that says where it begins: `../`, `/`, `res://` or an alias. */
const tailOf = (path: string): string =>
  fold(path.replace(/^(?:\w+:\/+|\/|(?:\.\.?\/)+|[@~$#][^/]*\/)/, ''));

function dynamicPatterns(text: string, around: Neighbourhood, world: World): Pattern[] {
  const start = fixedStart(text);
  // Code is full of strings such as `./${name}`, which must not reach every asset of a project.
  const hasWords = /[\p{L}\d]/u.test(text);
  const rest = hasWords ? fold(text.slice(start.length)) : '*';
  // A lone "/" may be any folder that a server happens to serve.
  const folders = start.length > 1 ? hitsOf(start, 'value', around, world) : [];
  if (folders.length > 0) return folders.map(({ target }) => ({ folder: target, text: rest }));
  const tail = tailOf(start) + rest;
  if (!/[\p{L}\d]/u.test(tail)) return [];
  const name = /^\0\/([^\0]+)$/.exec(tail)?.[1];
  return [{ text: name ?? tail }];
}

/** A name in a sentence may include the words before it: "see my logo.png". */
function longerNames({ role, lead }: Enclosure, path: string): string[] {
  if (role !== 'prose' || !lead?.endsWith(' ')) return [];
  const words = (/[^"`<>|=:]*$/.exec(lead)?.[0] ?? '').replaceAll('\\ ', ' ').split(' ');
  const names = [];
  for (let count = Math.min(words.length, 6); count > 1; count--) {
    names.push(
      words
        .slice(-count)
        .join(' ')
        .replace(/^[('*[]+/, '') + path,
    );
  }
  return names;
}

const doubtful = (hits: readonly Hit[], patterns: Pattern[] = []): Doubtful | undefined =>
  hits.length + patterns.length > 0
    ? { kind: 'doubtful', targets: hits.map(({ target }) => target), patterns }
    : undefined;

/** Decides which asset a mention names. Gives `undefined` if it can name none in the workspace. */
export function resolve(
  mention: Enclosure,
  around: Neighbourhood,
  world: World,
): Resolution | undefined {
  const { role } = mention;
  const all = readings(mention);
  const { lead = '', rest = '' } = role === 'fragment' ? mention : {};
  const path = lead + all[0].path + rest;
  if (remote.test(path) || /(?:^|\/)\.\w+$/.test(path)) return undefined;

  const longer = longerNames(mention, path);
  for (const name of longer) {
    const hits = hitsOf(name, role, around, world);
    if (hits.length > 0) return doubtful(hits);
  }
  for (const reading of role === 'fragment' ? [] : all) {
    const hits = hitsOf(reading.path, role, around, world);
    const [hit] = hits;
    if (!hit) continue;
    if (hits.length === 1 && hit.sure && role !== 'prose') {
      return { kind: 'certain', target: hit.target, anchor: hit.anchor, reading };
    }
    // A bare name that is not beside its document says nothing about the folder.
    return doubtful(hits, path.includes('/') || hit.sure ? [] : [{ text: fold(path) }]);
  }

  const text = withHoles(path);
  if (isDynamic(text)) {
    if (role === 'prose' && !text.includes('/')) return undefined;
    return doubtful([], dynamicPatterns(text, around, world));
  }
  const lastWord = /\s(\S*\/\S+)$/.exec(path)?.[1];
  if (lastWord && !remote.test(lastWord)) {
    const hits = hitsOf(lastWord, 'prose', around, world);
    if (hits.length > 0) return doubtful(hits);
  }
  // An explicit relative path that leads nowhere is broken, unless a build step moves its document.
  const isExplicit = /^\.\.?\//.test(path);
  if (isExplicit && (role === 'link' || role === 'import' || !tailOf(path).includes('/'))) return;
  const tails = new Set([...longer, ...all.map((reading) => reading.path)].map(tailOf));
  return doubtful(
    [],
    [...tails].map((tail) => ({ text: tail })),
  );
}
