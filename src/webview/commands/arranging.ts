import { batch } from '@preact/signals';
import type { SortKey, ViewId } from '../../shared/viewState';
import { choose } from '../model/preferences';
import { collapsed, filterText, pinned, setCollapsed, shown } from '../model/shown';
import { startOver } from '../model/viewport';

function rearrange(change: () => void): void {
  batch(change);
  startOver();
}

export function setSort(sort: SortKey[]): void {
  rearrange(() => choose({ sort }));
}

export function setGroup(group: string): void {
  rearrange(() => {
    choose({ group });
    collapsed.value = new Set();
  });
}

export function setFilter(text: string): void {
  rearrange(() => {
    filterText.value = text;
    pinned.value = new Set();
  });
}

export function setView(view: ViewId): void {
  choose({ view });
}

export function collapseAll(collapse: boolean): void {
  setCollapsed(
    shown.value.sections.map(({ key }) => key),
    collapse,
  );
}
