import type { PaneState, ViewState } from '../../shared/viewState';
import { byName, location, status } from '../model/folder';
import type { Item } from '../model/item';
import { panes, viewState } from '../model/preferences';
import { these } from '../model/selection';
import { filterText, pinned, selected, selection } from '../model/shown';
import { geometry, holdInPlace, offset, onScreen, reveal } from '../model/viewport';
import { startEditing } from '../rename/editing';
import { send, vscode } from './connection';
import { debounced, throttled } from './pacing';

/** Where the user was in a folder. It names items by path, as ids do not outlive a listing. */
interface Bookmark {
  key: string;
  filter: string;
  selected: string[];
  focus?: string;
  /** The first item on screen, and how far into the screen it starts. */
  top?: string;
  at: number;
}

/** VS Code keeps this with the tab across a reload. */
interface PageState {
  version: 1;
  tab?: string;
  bookmark?: Bookmark;
}

const limits = { bookmarks: 50, selected: 10_000 };

const saved = vscode.getState() as Partial<PageState> | undefined;
const bookmarks = new Map(saved?.bookmark ? [[saved.bookmark.key, saved.bookmark]] : []);
let tab = saved?.tab;
let storedView: ViewState | undefined;

/** What is to be selected and shown once it has been listed. */
let awaited:
  { paths: Set<string>; found: Item[]; bookmark?: Bookmark; focus?: Item; top?: Item } | undefined;

export const savedTab = (): string | undefined => saved?.tab;

export function rememberTab(id: string): void {
  tab = id;
  savePageSoon();
}

function bookmarkNow(): Bookmark | undefined {
  const key = location.value?.key;
  if (key === undefined || awaited?.bookmark) return awaited?.bookmark;
  const { focus } = selection.value;
  const top = offset.value > 0 ? onScreen.value[0] : undefined;
  return {
    key,
    filter: filterText.value,
    selected: selected.value.slice(0, limits.selected).map(({ path }) => path),
    focus: typeof focus === 'object' ? focus.path : undefined,
    top: top?.path,
    at: top ? geometry.value.spanOf(top.index)[0] - offset.value : 0,
  };
}

const savePageSoon = debounced(100, () => {
  if (location.value)
    vscode.setState({ version: 1, tab, bookmark: bookmarkNow() } satisfies PageState);
});

function saveView(): void {
  const key = location.value?.key;
  if (key === undefined || viewState.value === storedView) return;
  send('saveView', { key, view: (storedView = viewState.value) });
}

export function leave(): void {
  saveView();
  const bookmark = bookmarkNow();
  if (!bookmark) return;
  bookmarks.delete(bookmark.key);
  bookmarks.set(bookmark.key, bookmark);
  for (const key of [...bookmarks.keys()].slice(0, -limits.bookmarks)) bookmarks.delete(key);
}

export function arrive(view: ViewState, returning: boolean): void {
  storedView = view;
  const bookmark = returning ? bookmarks.get(location.value?.key ?? '') : undefined;
  awaited = bookmark && { paths: new Set(bookmark.selected), found: [], bookmark };
  if (returning) filterText.value = bookmark?.filter ?? '';
}

export function selectPaths(paths: readonly string[], then?: 'rename'): void {
  awaited = { paths: new Set(paths), found: [] };
  const { found } = awaited;
  arrived(byName.value);
  if (status.value.state !== 'listing') arrived();
  if (then && found[0]) startEditing(found[0], 'name');
}

/** Looks among new items for the awaited ones. Without any, the listing has ended. */
export function arrived(items?: readonly Item[]): void {
  if (!items) awaited = undefined;
  if (!awaited || !items) return;
  const { paths, found, bookmark } = awaited;
  let news = false;
  for (const item of items) {
    if (paths.has(item.path)) news = found.push(item) > 0;
    if (item.path === bookmark?.focus) news = Boolean((awaited.focus = item));
    if (item.path === bookmark?.top) news = Boolean((awaited.top = item));
  }
  if (!news) return;
  const { focus = found[0], top } = awaited;
  selection.value = { ...these(found), focus };
  if (top) holdInPlace(top, bookmark?.at);
  if (bookmark || !focus) return;
  pinned.value = new Set([...pinned.value, ...found]);
  reveal(focus);
}

export function changePanes(change: PaneState): void {
  panes.value = { ...panes.value, ...change };
  // A width changes many times in one drag.
  (change.tree === undefined ? savePanesSoon : savePanes)();
}

const savePanes = () => send('savePanes', panes.value);
const savePanesSoon = debounced(200, savePanes);

export function keepMemory(): void {
  const saveViewSoon = throttled(150, saveView);
  viewState.subscribe(saveViewSoon);
  for (const part of [selection, offset, filterText, byName]) part.subscribe(savePageSoon);
}
