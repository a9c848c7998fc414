import { t } from '@vscode/l10n';
import type { ViewCommand } from '../../shared/commands';
import type { Requests } from '../../shared/requests';
import { labelSources, viewIds } from '../../shared/viewState';
import { setGroup, setSort, setView } from '../commands/arranging';
import { runCommand } from '../commands/table';
import type { MenuEntry } from '../controls/Menu';
import { toggleColumn } from '../details/columnEdits';
import { send } from '../host/connection';
import type { Column } from '../model/column';
import { defaultColumns } from '../model/columns';
import { album, location } from '../model/folder';
import {
  allColumns,
  choose,
  chosenColumns,
  labelSource,
  settings,
  viewId,
} from '../model/preferences';
import { groupColumn, showRemoved, sortKeys } from '../model/shown';
import { views } from '../model/views';

const setting = (
  label: string,
  key: Requests['toggleSetting']['key'],
  disabled?: boolean,
): MenuEntry => ({
  label,
  checked: settings.value[key],
  disabled,
  run: () => send('toggleSetting', { key }),
});

const command = (label: string, id: ViewCommand, checked?: boolean): MenuEntry => ({
  label,
  checked,
  run: () => runCommand(id),
});

/** The usual columns and the one in use come first, and the rest are one step away. */
function columnChoices(
  usual: readonly (string | undefined)[],
  entryOf: (column: Column) => MenuEntry,
): MenuEntry[] {
  const those = (wanted: boolean) =>
    allColumns.value.filter(({ id }) => usual.includes(id) === wanted).map(entryOf);
  return [...those(true), { label: t('More'), submenu: () => those(false) }];
}

const defaultIds = defaultColumns.map(({ id }) => id);

export function sortMenu(): MenuEntry[] {
  const { by = 'name', descending = false } = sortKeys.value[0] ?? {};
  const key = (label: string, id: string): MenuEntry => ({
    label,
    radio: true,
    checked: by === id,
    run: () => setSort([{ by: id, descending: id !== 'album' && descending }]),
  });
  const direction = (label: string, down: boolean): MenuEntry => ({
    label,
    radio: true,
    checked: descending === down,
    run: () => setSort([{ by, descending: down }, ...sortKeys.value.slice(1)]),
  });
  const columns = columnChoices([...defaultIds, 'taken', by], ({ title, id }) => key(title, id));
  return [
    ...columns.toSpliced(-1, 0, key(t('Album Order'), 'album')),
    'separator',
    direction(t('Ascending'), false),
    direction(t('Descending'), true),
    'separator',
    { label: t('Group By'), submenu: groupMenu },
  ];
}

export function groupMenu(): MenuEntry[] {
  const current = groupColumn.value?.id ?? '';
  const entry = (label: string, id: string): MenuEntry => ({
    label,
    radio: true,
    checked: current === id,
    run: () => setGroup(id),
  });
  const usual = ['folder', 'type', 'modified', 'size', 'orientation', 'taken', current];
  return [
    entry(t('No Groups'), ''),
    'separator',
    ...columnChoices(usual, ({ title, id }) => entry(title, id)),
  ];
}

export function columnMenu(): MenuEntry[] {
  const entry = ({ id, title }: Column): MenuEntry => ({
    label: title,
    checked: chosenColumns.value.some((column) => column.id === id),
    disabled: id === 'name',
    stays: true,
    run: () => toggleColumn(id),
  });
  const usual = [
    ...defaultIds,
    'extension',
    'created',
    'folder',
    'attributes',
    'usedIn',
    'taken',
    'caption',
  ];
  return [
    ...columnChoices(usual, entry),
    'separator',
    { label: t('Reset Columns'), run: () => choose({ columns: undefined }) },
    'separator',
    setting(t('Header'), 'details.showHeader'),
    setting(t('Grid Lines'), 'details.gridLines'),
  ];
}

const labelTitles = {
  name: t('File Name'),
  caption: t('Caption'),
  photographer: t('Photographer'),
};

function labelMenu(): MenuEntry[] {
  return labelSources.map((label) => ({
    label: labelTitles[label],
    radio: true,
    checked: labelSource.value === label,
    run: () => choose({ label }),
  }));
}

export function viewMenu(): MenuEntry[] {
  return [
    ...viewIds.map((id) => ({
      label: views[id].title,
      radio: true,
      checked: viewId.value === id,
      run: () => setView(id),
    })),
    'separator',
    { label: t('Label With'), submenu: labelMenu },
    { label: t('Columns'), submenu: columnMenu },
  ];
}

export function moreMenu(): MenuEntry[] {
  const { subfolders = false, writable = false } = location.value ?? {};
  const removed =
    album.value?.items.some(({ hidden }) => hidden) || showRemoved.value || subfolders;
  return [
    {
      label: t('New Folder'),
      disabled: !writable || subfolders,
      run: () => runCommand('newFolder'),
    },
    'separator',
    command(t('Include Subfolders'), 'toggleSubfolders', subfolders),
    setting(t('Skip What files.exclude Hides'), 'subfolders.useFilesExclude', !subfolders),
    setting(t('Skip What .gitignore Hides'), 'subfolders.useGitignore', !subfolders),
    'separator',
    setting(t('Images Only'), 'imagesOnly'),
    setting(t('Hidden Files'), 'showHidden'),
    ...(removed
      ? [command(t('Pictures Removed from Album'), 'toggleRemoved', showRemoved.value)]
      : []),
    setting(t('Check Boxes'), 'checkBoxes'),
    'separator',
    command(t('Invert Selection'), 'invertSelection'),
    command(t('Export Listing...'), 'export'),
    command(t('Reload Thumbnails'), 'reloadThumbnails'),
    { label: t('Settings'), run: () => send('openSettings', {}) },
  ];
}
