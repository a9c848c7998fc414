import type { Enclosure } from '../syntax/mention';
import { respell } from '../syntax/respell';
import { aliasAnchors, anchorTiers, type Anchor, type Neighbourhood } from './anchors';
import { nameOf, relative } from './paths';
import { resolve, type Certain } from './resolve';
import type { World } from './world';

/** A document and an asset where they will be after a move. */
export interface Destination {
  source: string;
  target: string;
  around: Neighbourhood;
  world: World;
}

export type Rewrite = { raw: string } | { obstacle: 'unreachable' | 'unwritable' };

/** The drive or the file system, between which no relative path leads. */
const volumeOf = (path: string): string | undefined => /^\/[^/]*:[^/]*/.exec(path)?.[0];

function* spellings(mention: Enclosure, old: Certain, to: Destination): Generator<string> {
  const { path } = old.reading;
  const under = ({ prefix, base }: Anchor) =>
    to.target.startsWith(base) ? [prefix + to.target.slice(base.length)] : [];
  const fromDocument = relative(to.around.folder, to.target);
  const dotted = fromDocument.startsWith('../') ? fromDocument : `./${fromDocument}`;

  yield path.slice(0, path.lastIndexOf('/') + 1) + nameOf(to.target);
  if (old.anchor.kind !== 'document') {
    yield* under(old.anchor);
    const others = anchorTiers(path, mention.role, to.around).flat();
    yield* others.filter(({ kind }) => kind === old.anchor.kind).flatMap(under);
    if (old.anchor.kind === 'project' && path.startsWith('../')) {
      yield relative(old.anchor.base, to.target);
    }
    // What a site serves, or a program opens from its project, has no path from the document.
    if (old.anchor.kind !== 'alias') return;
    yield* aliasAnchors(to.around).flatMap(under);
  }
  if (volumeOf(to.source) !== volumeOf(to.target)) return;
  const needsDot = path.startsWith('./') || mention.role === 'import';
  if (!needsDot && old.anchor.kind === 'document' && !/^(?:[^/]*:|\s)/.test(fromDocument)) {
    yield fromDocument;
  }
  yield dotted;
}

/** The text that makes a reference reach its asset after a move; it may be the same text. */
export function rewrite(mention: Enclosure, old: Certain, to: Destination): Rewrite {
  const reaches = (enclosure: Enclosure): boolean => {
    const now = resolve(enclosure, to.around, to.world);
    return now?.kind === 'certain' && now.target === to.target;
  };
  const url =
    mention.url === true ||
    old.reading.percentDecoded ||
    (mention.role === 'value' && old.anchor.kind === 'public' && old.anchor.prefix === '/');

  let obstacle: 'unreachable' | 'unwritable' = 'unreachable';
  for (const path of spellings(mention, old, to)) {
    const raw = respell(path, mention, old.reading, { source: to.source, url });
    if (raw === undefined) {
      obstacle = 'unwritable';
      continue;
    }
    const gainedQuotes = mention.container === 'scalar' && !mention.quote && raw.startsWith("'");
    const written = gainedQuotes ? { raw: raw.slice(1, -1), quote: "'" } : { raw };
    if (reaches({ ...mention, ...written })) return { raw };
  }
  return { obstacle };
}
