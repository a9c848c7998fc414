import { type Arrangement, indexIn } from './arrangement';
import type { Item } from './item';

export interface Selection {
  items: ReadonlySet<Item>;
  /** Where a Shift range starts. */
  anchor?: Item;
  /** An item, or the key of the section whose header has the focus. */
  focus?: Item | string;
  /** What was selected when the anchor was set, which a Ctrl+Shift range adds to. */
  base?: ReadonlySet<Item>;
}

export const noSelection: Selection = { items: new Set() };

export function only(item: Item): Selection {
  return { items: new Set([item]), anchor: item, focus: item };
}

export function these(items: readonly Item[]): Selection {
  return { items: new Set(items), anchor: items[0], focus: items[0] };
}

export function toggled({ items }: Selection, item: Item): Selection {
  const next = new Set(items);
  if (!next.delete(item)) next.add(item);
  return { items: next, anchor: item, focus: item, base: next };
}

/** From the anchor to `item`. With `add`, on top of what was selected before the anchor. */
export function extended(
  selection: Selection,
  shown: Arrangement,
  item: Item,
  add: boolean,
): Selection {
  const to = indexIn(shown, item);
  if (to < 0) return selection;
  const anchored = indexIn(shown, selection.anchor);
  const from = anchored < 0 ? to : anchored;
  const base = add ? (selection.base ?? selection.items) : undefined;
  const items = new Set(base);
  for (const one of shown.items.slice(Math.min(from, to), Math.max(from, to) + 1)) items.add(one);
  return { items, anchor: shown.items[from], focus: item, base };
}

export function everything({ anchor, focus }: Selection, shown: Arrangement): Selection {
  return { items: new Set(shown.items), anchor, focus };
}

export function inverted({ items, anchor, focus }: Selection, shown: Arrangement): Selection {
  return { items: new Set(shown.items.filter((item) => !items.has(item))), anchor, focus };
}

/** A rubber band over `touched`. Ctrl flips them in what was selected, and Shift adds them to it. */
export function banded(
  before: Selection,
  touched: readonly Item[],
  mode: 'replace' | 'flip' | 'add',
): Selection {
  const items = new Set(mode === 'replace' ? [] : before.items);
  for (const item of touched) if (mode !== 'flip' || !items.delete(item)) items.add(item);
  return { items, anchor: touched[0] ?? before.anchor, focus: touched[0] ?? before.focus };
}

/** The selected items that are shown, in order. Commands never reach what a filter hides. */
export function shownOf({ items }: Selection, shown: Arrangement): Item[] {
  if (items.size > 1000) return shown.items.filter((item) => items.has(item));
  return [...items].filter((item) => indexIn(shown, item) >= 0).sort((a, b) => a.index - b.index);
}
