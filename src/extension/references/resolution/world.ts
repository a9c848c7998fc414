import { isWithin, parentOf } from './paths';

/** What resolution needs to know about the files. */
export interface World {
  /** The real spelling of a path that exists, perhaps in another case or Unicode form. */
  find(path: string): string | undefined;
  /** Whether a path exists in exactly this spelling. */
  has(path: string): boolean;
  text(path: string): string | undefined;
  /** The workspace folder that holds a path. */
  rootOf(path: string): string | undefined;
  readonly ignoresCase: boolean;
}

export interface Move {
  from: string;
  to: string;
}

/** Where paths end up after moves that all happen at once, so that swaps and cycles work. */
export function relocation(moves: readonly Move[]): (path: string) => string {
  const destinations = new Map(moves.map(({ from, to }) => [from, to]));
  return (path) => {
    for (let folder = path; folder; folder = parentOf(folder)) {
      const to = destinations.get(folder);
      if (to !== undefined) return to + path.slice(folder.length);
    }
    return path;
  };
}

/** The world as it will be after the moves. */
export function afterMoves(world: World, moves: readonly Move[]): World {
  const forward = relocation(moves);
  const loose = (path: string) => path.normalize();
  const backward = relocation(moves.map(({ from, to }) => ({ from: to, to: from })));
  const looseBackward = relocation(moves.map(({ from, to }) => ({ from: loose(to), to: from })));
  const after: World = {
    find(path) {
      for (const origin of [backward(path), looseBackward(loose(path))]) {
        const found = world.find(origin);
        const now = found && forward(found);
        if (now && loose(now).toLowerCase() === loose(path).toLowerCase()) return now;
      }
      return undefined;
    },
    has: (path) => after.find(path) === path,
    text: (path) => world.text(backward(path)),
    rootOf: (path) => world.rootOf(path),
    ignoresCase: world.ignoresCase,
  };
  return after;
}

export function innermost<T extends { path: string }>(
  roots: readonly T[],
  path: string,
): T | undefined {
  let best: T | undefined;
  for (const root of roots) {
    if (isWithin(path, root.path) && root.path.length > (best?.path.length ?? -1)) best = root;
  }
  return best;
}
