import { comparableName, stemLength, type NameRules } from './fileNames';
import { extensionOf, formatOfName } from './formats';
import { append } from './groups';

/** A file in which another program keeps what it knows about a neighbour. */
export interface Sidecar {
  name: string;
  /** Named after the stem, as `a.xmp` is for `a.cr2`, and not after the whole name. */
  byStem: boolean;
}

export type Departure = 'move' | 'copy' | 'delete';

const extensions = new Set(['meta', 'import', 'xmp']);

const stemOf = (name: string): string => name.slice(0, stemLength(name, false));
const isRaw = (name: string): boolean => /RAW$|^DNG$/.test(formatOfName(name)?.label ?? '');

export const isSidecar = (name: string): boolean => extensions.has(extensionOf(name));

/** What a sidecar is called once its file is called `owner`. */
export function sidecarName(sidecar: Sidecar, owner: string): string {
  return (sidecar.byStem ? stemOf(owner) : owner) + sidecar.name.slice(stemOf(sidecar.name).length);
}

/**
 * The sidecars among `siblings` that go along with each of the `selected` names. A sidecar goes
 * with one name at most, also when it is selected itself. Names may be paths from one folder.
 */
export function sidecarsOf(
  selected: Iterable<string>,
  siblings: Iterable<string>,
  isFolder: (name: string) => boolean,
  rules: NameRules,
  departure: Departure,
): Map<string, Sidecar[]> {
  const found = new Map<string, Sidecar[]>();
  const leaving = new Set(selected);
  const names = new Set([...siblings, ...leaving]);
  const candidates = [...names].filter((name) => isSidecar(name) && !isFolder(name));
  if (candidates.length === 0) return found;

  const isPicture = (name: string) => formatOfName(name) !== undefined && !isFolder(name);
  const byName = new Map<string, string>();
  const picturesByStem = new Map<string, string[]>();
  for (const name of names) {
    byName.set(comparableName(name, rules), name);
    if (isPicture(name)) append(picturesByStem, comparableName(stemOf(name), rules), name);
  }

  for (const name of candidates) {
    const stem = stemOf(name);
    const key = comparableName(stem, rules);
    const whole = names.has(stem) ? stem : byName.get(key);
    const pictures = extensionOf(name) === 'xmp' ? picturesByStem.get(key) : undefined;
    // A folder called IMG_1 has no claim to the IMG_1.xmp of IMG_1.cr2.
    const byStem = pictures !== undefined && !(whole && isPicture(whole));
    const owner = byStem ? bearerAmong(pictures, leaving, departure) : whole;
    if (owner && leaving.has(owner) && !isSidecar(owner)) {
      append(found, owner, { name, byStem });
    }
  }
  return found;
}

/**
 * A JPEG can hold its own XMP and a RAW cannot, so a shared sidecar is the RAW's. It is deleted
 * only with the last picture that might use it.
 */
function bearerAmong(
  pictures: string[],
  leaving: ReadonlySet<string>,
  departure: Departure,
): string | undefined {
  const raws = pictures.filter(isRaw);
  const keepers = departure === 'delete' || raws.length === 0 ? pictures : raws;
  const going = keepers.filter((name) => leaving.has(name)).sort();
  if (departure !== 'copy' && going.length < keepers.length) return undefined;
  return departure === 'delete' ? going.at(-1) : going[0];
}
