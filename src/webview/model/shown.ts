import { computed, signal } from '@preact/signals';
import { type Fact, isHidden } from '../../shared/entry';
import type { SortKey } from '../../shared/viewState';
import { arrange, groupItems, indexIn } from './arrangement';
import type { Column } from './column';
import { duplicateColumn } from './fileColumns';
import { parseFilter } from './filter';
import { album, albumsVersion, byName, factVersion, location } from './folder';
import type { Stop } from './geometry';
import { isFolder, isImage, type Item } from './item';
import { allColumns, columnById, labelSource, settings, viewState } from './preferences';
import { noSelection, type Selection, shownOf } from './selection';
import { type Order, sortItems } from './sort';

export const filterText = signal('');
export const showRemoved = signal(false);
export const collapsed = signal<ReadonlySet<string>>(new Set());
/** Items that were just made or renamed. They stay in sight until the filter changes. */
export const pinned = signal<ReadonlySet<Item>>(new Set());
export const selection = signal<Selection>(noSelection);

const byNameKeys: SortKey[] = [{ by: 'name', descending: false }];
export const albumKeys: SortKey[] = [{ by: 'album', descending: false }];
const albumOrder = { id: 'album', album: true, value: (item: Item) => item.rank };

export const sortKeys = computed(
  () => viewState.value.sort ?? (album.value?.order.length ? albumKeys : byNameKeys),
);

const orders = computed(() =>
  sortKeys.value.flatMap(({ by, descending }): (Order & { column: Partial<Column> })[] => {
    const column = by === 'album' ? albumOrder : columnById(by);
    return column ? [{ column, descending }] : [];
  }),
);

/** Up to this many files, plain text is also looked for in the captions inside the images. */
const captionSearchLimit = 5000;
const searchesImages = computed(
  () => byName.value.length <= captionSearchLimit || labelSource.value === 'caption',
);

export const filter = computed(() =>
  parseFilter(filterText.value, allColumns.value, searchesImages.value),
);

export const groupColumn = computed(() =>
  filter.value.needs.includes('duplicate') ? duplicateColumn : columnById(viewState.value.group),
);

const filterNeeds = computed((): Fact[] => {
  const { needs, searchesText } = filter.value;
  return searchesText && searchesImages.value ? [...needs, 'metadata'] : needs;
});

/** The facts that decide the order or the filter, and so are needed for every item. */
export const wholeFolderNeeds = computed(() => {
  const columns = [...orders.value.map(({ column }) => column), groupColumn.value];
  return new Set([...columns.flatMap((column) => column?.needs ?? []), ...filterNeeds.value]);
});

/** Items change in place, so whatever reads them says which changes it depends on. */
export function dependOn(source: { needs?: Fact; album?: boolean } | undefined): number {
  const version = source?.needs ? factVersion(source.needs).value : 0;
  return version + (source?.album ? albumsVersion.value : 0);
}

const sorted = computed(() => {
  for (const { column } of orders.value) dependOn(column);
  return sortItems(byName.value, orders.value);
});

const groups = computed(() => {
  const column = groupColumn.value;
  dependOn(column);
  const direction = sortKeys.value.find(({ by }) => by === column?.id)?.descending;
  return groupItems(sorted.value, column, direction);
});

const showHidden = computed(() => settings.value.showHidden);
const imagesOnly = computed(() => settings.value.imagesOnly);

export const shown = computed(() => {
  const { test } = filter.value;
  for (const needs of filterNeeds.value) dependOn({ needs });
  dependOn({ album: true });
  const [hidden, images, removed] = [showHidden.value, imagesOnly.value, showRemoved.value];
  const kept = pinned.value;
  const passes = (item: Item) => {
    if (!removed && item.words?.hidden) return false;
    if (kept.size > 0 && kept.has(item)) return true;
    if (!hidden && isHidden(item.name)) return false;
    if (images && !isImage(item) && !isFolder(item)) return false;
    return !test || test(item);
  };
  return arrange(groups.value, passes, collapsed.value);
});

export const selected = computed(() => shownOf(selection.value, shown.value));

export const focusStop = computed((): Stop | undefined => {
  const { focus } = selection.value;
  const stop =
    typeof focus === 'string'
      ? shown.value.sections.findIndex(({ key }) => key === focus)
      : indexIn(shown.value, focus);
  return stop < 0 ? undefined : typeof focus === 'string' ? ~stop : stop;
});

/** An album's order is of one folder's files, so it can be edited only in a plain listing. */
export const canReorder = computed(() => {
  const { writable = false, subfolders = false } = location.value ?? {};
  return writable && !subfolders && !groupColumn.value;
});

export const inAlbumOrder = computed(() => {
  const [first] = sortKeys.value;
  return first?.by === 'album' && !first.descending;
});

export function setCollapsed(keys: readonly string[], collapse: boolean): void {
  const next = new Set(collapsed.value);
  for (const key of keys) next[collapse ? 'add' : 'delete'](key);
  collapsed.value = next;
}
