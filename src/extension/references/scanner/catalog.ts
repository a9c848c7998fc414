import { neighbourhoodOf, type Neighbourhood } from '../resolution/anchors';
import { parentOf } from '../resolution/paths';
import { resolve } from '../resolution/resolve';
import { isAsset } from '../syntax/fileKinds';
import type { Mention } from '../syntax/mention';
import type { Site, Usage } from './protocol';
import { Reach, type Reference } from './reach';
import { Sources } from './sources';
import type { Tree } from './tree';

export function siteOf(source: string, { line, column, raw }: Mention): Site {
  return { source, line, column, text: raw };
}

/** Which text files refer to which assets, kept up to date. */
export class Catalog {
  readonly sources: Sources;
  private readonly neighbourhoods = new Map<string, Neighbourhood>();
  private resolved = new WeakMap<readonly Mention[], Reference[]>();
  private cachedReach: Reach | undefined;

  constructor(readonly tree: Tree) {
    this.sources = new Sources(tree);
  }

  async update(paths: readonly string[] | 'everything'): Promise<boolean> {
    const { names, mentions } = await this.sources.update(paths);
    if (names) {
      this.neighbourhoods.clear();
      this.resolved = new WeakMap();
    }
    if (names || mentions) this.cachedReach = undefined;
    return names || mentions;
  }

  setBuffer(path: string, text: string | undefined): boolean {
    const changed = this.sources.setBuffer(path, text);
    if (changed) this.cachedReach = undefined;
    return changed;
  }

  async usage(paths: readonly string[]): Promise<Usage[]> {
    const reach = await this.reach();
    return this.tree.settle(() => paths.map((path) => this.usageOf(path, reach)));
  }

  /** The certain references first, then the doubtful ones. */
  async sites(path: string): Promise<Site[]> {
    const reach = await this.reach();
    const assets = await this.assetsIn(path);
    const root = this.tree.rootOf(path) ?? '';
    const doubts = new Set(assets.flatMap((asset) => [...reach.doubtsOf(asset, root)]));
    const all = new Set([
      ...assets.flatMap((asset) => reach.certainOf(asset)),
      ...[...doubts].flat(),
    ]);
    return [...all].map(({ source, mention }) => siteOf(source, mention));
  }

  assetsIn(path: string): Promise<string[]> {
    return this.tree.settle(() => [...this.tree.filesIn(path)].filter(isAsset));
  }

  referencesIn(source: string, mentions: readonly Mention[]): Promise<Reference[]> {
    const compute = () => {
      const around = neighbourhoodOf(parentOf(source), this.tree, this.neighbourhoods);
      const references = [];
      for (const mention of mentions) {
        const resolution = resolve(mention, around, this.tree);
        if (resolution) references.push({ source, mention, resolution });
      }
      return references;
    };
    return this.tree.settle(compute, () => this.neighbourhoods.clear());
  }

  async reach(): Promise<Reach> {
    if (this.cachedReach) return this.cachedReach;
    const reach = new Reach();
    for (const [source, mentions] of this.sources) {
      const references = this.resolved.get(mentions) ?? (await this.referencesIn(source, mentions));
      this.resolved.set(mentions, references);
      for (const reference of references) {
        reach.add(reference);
        const { resolution } = reference;
        if (resolution.kind !== 'certain' || !this.tree.goesThroughLink(resolution.target))
          continue;
        const real = this.tree.mountOf(resolution.target)?.volume.realPath(resolution.target);
        if (real) reach.addDoubt(real, reference);
      }
    }
    return (this.cachedReach = reach);
  }

  private usageOf(path: string, reach: Reach): Usage {
    const root = this.tree.rootOf(path);
    const isFolder = root !== undefined && this.tree.kindOf(path) === 'folder';
    // Nothing is known about these, and "unused" invites deleting.
    if (root === undefined || !(isFolder || isAsset(path))) {
      return { files: [], count: 0, possible: true };
    }
    const references = isFolder ? reach.certainWithin(path) : reach.certainOf(path);
    const sources = new Set(references.map(({ source }) => source));
    let possible = false;
    for (const file of this.tree.filesIn(path)) {
      possible = isAsset(file) && !reach.doubtsOf(file, root).next().done;
      if (possible) break;
    }
    const files = [...sources].map((source) => this.tree.labelOf(source)).sort();
    return { files, count: references.length, possible };
  }
}
