import { t } from '@vscode/l10n';
import { type Command, type ViewCommand, viewCommands } from '../../shared/commands';
import type { Requests } from '../../shared/requests';
import type { LabelSource, ViewId } from '../../shared/viewState';
import { type MenuEntry, openMenu } from '../controls/Menu';
import { ask, complain, send } from '../host/connection';
import { changePanes } from '../host/memory';
import { location } from '../model/folder';
import { isFolder, isImage, type Item } from '../model/item';
import { choose, panes } from '../model/preferences';
import { everything, inverted, only } from '../model/selection';
import { focusStop, selected, selection, showRemoved, shown } from '../model/shown';
import { toggleProperties } from '../properties/propertiesState';
import { closeQuickLook, looking, openQuickLook, zoomLook } from '../quickLook/looking';
import { batchItems, renameItems } from '../rename/editing';
import { focusFilter } from '../toolbar/FilterBox';
import { columnMenu, groupMenu, sortMenu } from '../toolbar/menus';
import { setRemoved, stepInAlbum } from './album';
import { collapseAll, setView } from './arranging';
import { copyImage, exportListing, sendReferences } from './copying';
import { releaseKeys } from './heldKeys';
import { keyCameFromText } from './keys';
import { runInOrder } from './lateKeys';
import { openItems } from './opening';
import { zoomBy, zoomStep } from './zoom';

type Action = () => unknown;

const ids = () => selected.value.map(({ id }) => id);
const withSome = (run: (ids: number[]) => unknown) => () => selected.value.length > 0 && run(ids());
const withOne = (run: (item: Item) => unknown) => () => selected.value[0] && run(selected.value[0]);
/** For what needs the items in sight. */
const uncovered = (action: Action) => () => {
  closeQuickLook();
  return action();
};
const view = (id: ViewId) => uncovered(() => setView(id));
const label = (source: LabelSource) => () => choose({ label: source });
const toggle = (key: Requests['toggleSetting']['key']) => () => send('toggleSetting', { key });
const menu = (title: string, entries: () => MenuEntry[]) =>
  uncovered(() =>
    openMenu(title, entries, document.querySelector('.sort-button') ?? document.body),
  );
const zoom = (factor: number) => () => (looking.value ? zoomLook(factor) : zoomBy(factor));
const images = () => selected.value.filter(isImage);

async function deleteSelection(doomed: number[]): Promise<void> {
  const wasLooking = looking.value !== undefined;
  await ask('delete', { ids: doomed });
  const next = shown.value.items[focusStop.value ?? -1];
  if (!next || selected.value.length > 0) return;
  selection.value = only(next);
  if (wasLooking) openQuickLook([next]);
}

function quickLook(): void {
  const focused = shown.value.items[focusStop.value ?? -1];
  const item =
    focused && selected.value.includes(focused) ? focused : (selected.value[0] ?? focused);
  const pair = selected.value.length === 2 && images().length === 2;
  if (looking.value) closeQuickLook();
  else if (item) openQuickLook(pair ? images() : [item]);
}

const actions: Record<ViewCommand, Action> = {
  openSelection: () => openItems(selected.value),
  openToSide: () => openItems(selected.value, true),
  openWith: withOne(({ id }) => send('openWith', { id })),
  quickLook,
  compare: () => images().length === 2 && openQuickLook(images()),
  revealInExplorer: () => send('reveal', { id: ids()[0], where: 'explorer' }),
  revealInOS: () => send('reveal', { id: ids()[0], where: 'os' }),
  findReferences: withOne(({ id }) => send('findReferences', { id })),
  insertIntoEditor: () =>
    sendReferences(
      'insert',
      selected.value.filter((item) => !isFolder(item)),
    ),

  newFolder: uncovered(() => send('newFolder', {})),
  cut: withSome((ids) => send('clip', { ids, cut: true })),
  copy: withSome((ids) => send('clip', { ids, cut: false })),
  paste: () => send('paste', {}),
  pasteInto: withOne(({ id }) => send('paste', { into: id })),
  duplicate: withSome((ids) => send('duplicate', { ids })),
  copyPath: () => send('copyPaths', { ids: ids(), relative: false }),
  copyRelativePath: () => send('copyPaths', { ids: ids(), relative: true }),
  copyImage: withOne(copyImage),
  copyAsMarkdown: () => sendReferences('markdown', images()),
  copyAsHtml: () => sendReferences('html', images()),
  copyAsDataUri: withOne(({ id }) => send('copyDataUri', { id })),

  editCaption: uncovered(() => renameItems(selected.value, 'caption')),
  editPhotographer: uncovered(() => renameItems(selected.value, 'photographer')),
  rename: uncovered(() => renameItems(selected.value, 'name')),
  delete: withSome(deleteSelection),
  undo: () => send('history', { action: 'undo' }),
  redo: () => send('history', { action: 'redo' }),

  moveUp: () => stepInAlbum('up'),
  moveDown: () => stepInAlbum('down'),
  removeFromAlbum: () => setRemoved(true),
  restoreToAlbum: () => setRemoved(false),
  toggleRemoved: () => (showRemoved.value = !showRemoved.value),
  'label.name': label('name'),
  'label.caption': label('caption'),
  'label.photographer': label('photographer'),
  export: exportListing,
  properties: toggleProperties,

  selectAll: uncovered(() => (selection.value = everything(selection.value, shown.value))),
  invertSelection: uncovered(() => (selection.value = inverted(selection.value, shown.value))),
  clearSelection: uncovered(
    () => (selection.value = { items: new Set(), focus: selection.value.focus }),
  ),

  back: () => send('step', { to: 'back' }),
  forward: () => send('step', { to: 'forward' }),
  up: () => (looking.value ? closeQuickLook() : send('step', { to: 'up' })),
  filter: uncovered(focusFilter),
  toggleTree: () => changePanes({ tree: !panes.value.tree }),
  toggleSubfolders: () => send('includeSubfolders', { include: !location.value?.subfolders }),
  toggleImagesOnly: toggle('imagesOnly'),
  toggleHidden: toggle('showHidden'),
  toggleCheckBoxes: toggle('checkBoxes'),

  'view.thumbnails': view('thumbnails'),
  'view.largeIcons': view('largeIcons'),
  'view.smallIcons': view('smallIcons'),
  'view.list': view('list'),
  'view.tiles': view('tiles'),
  'view.details': view('details'),
  chooseSort: menu(t('Sort By'), sortMenu),
  chooseGroup: menu(t('Group By'), groupMenu),
  chooseColumns: menu(t('Columns'), columnMenu),
  collapseGroups: () => collapseAll(true),
  expandGroups: () => collapseAll(false),
  zoomIn: zoom(zoomStep),
  zoomOut: zoom(1 / zoomStep),
  zoomReset: () => (looking.value ? zoomLook('fit') : choose({ zoom: undefined })),

  stopLoading: () => send('loading', { action: 'stop' }),
  resumeLoading: () => send('loading', { action: 'resume' }),
  reloadThumbnails: () => send('loading', { action: 'reload' }),
};

export function runCommand(command: ViewCommand): void {
  const entry: Command = viewCommands[command];
  const cameFromText = !entry.anywhere && keyCameFromText();
  runInOrder(entry, (isLate) => {
    const run = async () => {
      if (!batchItems.value && !cameFromText && !isLate) await actions[command]();
    };
    run().catch(complain);
    releaseKeys();
  });
}
