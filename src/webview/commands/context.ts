import { computed, effect } from '@preact/signals';
import type { ViewContext } from '../../shared/commands';
import { send } from '../host/connection';
import { focusItemsSoon } from '../items/focus';
import { isFolder, isImage, type Item } from '../model/item';
import { labelSource } from '../model/preferences';
import { groupColumn, selected } from '../model/shown';
import { canMoveInAlbum } from './album';

const context = computed((): ViewContext => {
  const count = (test: (item: Item) => boolean) =>
    selected.value.reduce((sum, item) => sum + Number(test(item)), 0);
  return {
    selected: selected.value.length,
    selectedFiles: count((item) => !isFolder(item)),
    selectedImages: count(isImage),
    selectedRemoved: count((item) => item.words?.hidden === true),
    canMoveUp: canMoveInAlbum('up'),
    canMoveDown: canMoveInAlbum('down'),
    grouped: groupColumn.value !== undefined,
    label: labelSource.value,
  };
});

/** The menu opens before the host could hear of the click's selection, so the keys go with it. */
export function markContextMenu(element: HTMLElement): void {
  const keys = Object.entries(context.value).map(([key, value]): [string, unknown] => [
    `folderThumbnails.${key}`,
    value,
  ]);
  element.dataset.vscodeContext = JSON.stringify({
    webviewSection: 'items',
    ...Object.fromEntries(keys),
  });
}

/** Text boxes keep VS Code's Cut, Copy and Paste menu. */
export const textBoxMenu = JSON.stringify({
  webviewSection: 'text',
  preventDefaultContextMenuItems: false,
});

/** Tells the host which commands apply, and whether the tab has the keyboard. */
export function reportContext(): void {
  const json = computed(() => JSON.stringify(context.value));
  effect(() => send('context', JSON.parse(json.value) as ViewContext));
  const reportFocus = () => {
    send('focus', { focused: document.hasFocus() });
    focusItemsSoon();
  };
  addEventListener('focus', reportFocus);
  addEventListener('blur', reportFocus);
  reportFocus();
}
