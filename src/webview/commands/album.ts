import { computed } from '@preact/signals';
import { type Direction, moveBefore, moveByOne } from '../../shared/albumOrder';
import { ask, complain, send } from '../host/connection';
import { isFolder, type Item } from '../model/item';
import { choose } from '../model/preferences';
import { albumKeys, canReorder, inAlbumOrder, selected, selection, shown } from '../model/shown';
import { reveal } from '../model/viewport';

const files = computed(() => shown.value.items.filter((item) => !isFolder(item)));
const fileNames = computed(() => files.value.map(({ path }) => path));
const selectedNames = computed(() => new Set(selected.value.map(({ path }) => path)));

export function canMoveInAlbum(direction: Direction): boolean {
  const isFile = (item: Item | undefined) => item !== undefined && !isFolder(item);
  const passes = (item: Item) => {
    const neighbour = shown.value.items[item.index + (direction === 'up' ? -1 : 1)];
    return isFile(item) && isFile(neighbour) && !selection.value.items.has(neighbour as Item);
  };
  return canReorder.value && selected.value.some(passes);
}

/** Each move starts from the order that the one before it made. */
let moves = Promise.resolve();

/** Under another sort, the order on screen becomes the album's, and the sort follows. */
function reorder(newOrder: () => string[] | undefined): void {
  const move = async () => {
    const order = newOrder();
    if (!order) return;
    const ids = new Map(files.value.map(({ path, id }) => [path, id]));
    await ask('orderAlbum', { ids: order.flatMap((path) => ids.get(path) ?? []) });
    if (!inAlbumOrder.value) choose({ sort: albumKeys });
    if (selected.value[0]) reveal(selected.value[0]);
  };
  moves = moves.then(move).catch(complain);
}

export function stepInAlbum(direction: Direction): void {
  reorder(() =>
    canMoveInAlbum(direction)
      ? moveByOne([], fileNames.value, selectedNames.value, direction)
      : undefined,
  );
}

/** Puts the selection before an item, or last. */
export function moveInAlbum(before: Item | undefined): void {
  reorder(() => moveBefore([], fileNames.value, selectedNames.value, before?.path));
}

export function setRemoved(removed: boolean): void {
  const ids = selected.value.filter((item) => !isFolder(item)).map(({ id }) => id);
  if (ids.length > 0) send('editItems', { ids, fields: { hidden: removed || null } });
}
