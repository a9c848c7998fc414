import { computed, effect, signal, untracked } from '@preact/signals';
import type { ViewId } from '../../shared/viewState';
import { type Arrangement, indexIn } from './arrangement';
import type { Column } from './column';
import { Geometry, type Stop } from './geometry';
import type { Item } from './item';
import { chosenColumns, columnById, settings, viewId, zoom } from './preferences';
import { groupColumn, selection, shown } from './shown';
import { layoutOf } from './views';

/** The scrolling area's inner size. */
export const area = signal({ width: 0, height: 0 });
/** How far it is scrolled, in the pixels of the whole listing. */
export const offset = signal(0);

/** The Details view's columns. Until it is resized, Name takes the room that the others leave. */
export const columns = computed((): Column[] => {
  const known = chosenColumns.value.flatMap(({ id, width }) => {
    const column = columnById(id);
    return column
      ? { ...column, width: width ?? column.width, flexible: id === 'name' && !width }
      : [];
  });
  const others = known.reduce((sum, column) => sum + (column.flexible ? 0 : column.width), 0);
  const room = Math.max(200, Math.min(480, area.value.width - others));
  return known.map(({ flexible, ...column }) => (flexible ? { ...column, width: room } : column));
});

export const layout = computed(() =>
  layoutOf(viewId.value, {
    ...area.value,
    zoom: zoom.value,
    settings: settings.value,
    grouped: groupColumn.value !== undefined,
    columns: columns.value,
  }),
);

export const geometry = computed(() => new Geometry(layout.value, shown.value.sections));

/** How much of the main axis is on screen. */
export const extent = computed(() =>
  layout.value.horizontal ? area.value.width : area.value.height,
);
export const maxOffset = computed(() => Math.max(0, geometry.value.length - extent.value));

const rangeStart = computed(() => geometry.value.range(offset.value, offset.value)[0]);
const rangeEnd = computed(() => {
  return extent.value === 0 ? 0 : geometry.value.range(0, offset.value + extent.value)[1];
});
export const onScreen = computed(() => shown.value.items.slice(rangeStart.value, rangeEnd.value));

/** An item that keeps its place on screen, or only stays in sight, until the user scrolls. */
let anchor: { item: Item; at?: number } | undefined;

const bounded = (position: number) => Math.max(0, Math.min(maxOffset.value, Math.round(position)));

export function scrollTo(position: number): void {
  anchor = undefined;
  offset.value = bounded(position);
}

function bringIntoSight(stop: Stop): void {
  const { horizontal, cover, header, gapY } = layout.value;
  const [start, end] = geometry.value.spanOf(stop);
  const sticky = stop >= 0 && geometry.value.headed && !horizontal ? header : 0;
  const margin = Math.min(gapY, 8);
  const latest = stop === 0 ? 0 : start - cover - sticky - (stop < 0 ? 0 : margin);
  const earliest = end + margin - extent.value;
  offset.value = bounded(Math.min(latest, Math.max(earliest, offset.value)));
}

export function revealStop(stop: Stop): void {
  const item = shown.value.items[stop];
  anchor = item && { item };
  if (extent.value > 0) bringIntoSight(stop);
}

export function reveal(item: Item): void {
  const index = indexIn(shown.value, item);
  if (index >= 0) revealStop(index);
}

/** Keeps the item's start `at` pixels into the screen. The default is where it is now. */
export function holdInPlace(item: Item, at?: number): void {
  const index = indexIn(shown.value, item);
  if (index < 0) return;
  const [start] = geometry.value.spanOf(index);
  if (at === undefined && anchor?.item === item && anchor.at !== undefined) return;
  anchor = { item, at: at ?? start - offset.value };
  if (at !== undefined && extent.value > 0) offset.value = bounded(start - at);
}

/** The view does not chase an item that something else has renamed. */
export function releaseAnchor(items: ReadonlySet<Item>): void {
  if (anchor && items.has(anchor.item)) anchor = undefined;
}

/** After a new sort or filter: to the selection if it is still there, or else to the top. */
export function startOver(): void {
  scrollTo(0);
  const { focus, items } = selection.value;
  if (typeof focus === 'object' && items.has(focus)) reveal(focus);
}

interface Snapshot {
  geometry: Geometry;
  shown: Arrangement;
  extent: number;
  view: ViewId;
}

/** The items that were on screen and still are shown, with where on the screen each was. */
function survivors(before: Snapshot): { item: Item; at: number }[] {
  const [start, end] = before.geometry.range(offset.value, offset.value + before.extent);
  return before.shown.items.slice(start, end).flatMap((item, n) => {
    const at = before.geometry.spanOf(start + n)[0] - offset.value;
    return indexIn(shown.value, item) < 0 ? [] : { item, at };
  });
}

function keepPlace(before: Snapshot, now: Geometry): void {
  const startOf = (item: Item) => now.spanOf(item.index)[0];
  const reshaped = before.geometry.metrics !== now.metrics;
  if (anchor && indexIn(shown.value, anchor.item) < 0) anchor = undefined;
  if (anchor?.at === undefined && (offset.value > 0 || reshaped)) {
    const seen = survivors(before);
    const focused = seen.find(({ item }) => item === selection.value.focus);
    const first = offset.value > 0 ? (seen.find(({ at }) => at >= 0) ?? seen[0]) : undefined;
    // A view that is at its start stays there for as long as the focused item is in sight.
    const kept = focused && offset.value === 0 ? { item: focused.item } : focused;
    if (reshaped) anchor = kept ?? first ?? anchor;
    else {
      // The median, so that one item that has moved far does not take the view with it.
      const wishes = seen.map(({ item, at }) => startOf(item) - at).sort((a, b) => a - b);
      offset.value = bounded(wishes[wishes.length >> 1] ?? offset.value);
    }
  }
  if (anchor?.at !== undefined) offset.value = bounded(startOf(anchor.item) - anchor.at);
  // The same place in another view may be under its headers.
  const switched = before.view !== viewId.value;
  const mustBeSeen = switched || anchor?.at === undefined || anchor.at >= extent.value - now.pitch;
  if (anchor && mustBeSeen) bringIntoSight(anchor.item.index);
  offset.value = bounded(offset.value);
}

/** From now on, what is on screen stays there when the listing or its layout changes. */
export function keepPlaceOnChanges(): () => void {
  let before: Snapshot | undefined;
  return effect(() => {
    const now = {
      geometry: geometry.value,
      shown: shown.value,
      extent: extent.value,
      view: viewId.value,
    };
    untracked(() => {
      if (before && now.extent > 0) keepPlace(before, now.geometry);
    });
    before = now;
  });
}
