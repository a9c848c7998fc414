import { t } from '@vscode/l10n';
import type { LabelSource } from '../../shared/viewState';
import { cellText } from '../model/column';
import { modifiedColumn, sizeColumn, typeColumn } from '../model/fileColumns';
import { dimensionsColumn } from '../model/imageColumns';
import { isFolder, type Item, wordOf } from '../model/item';

/** What an item's label says. One without a caption or a photographer goes by its name. */
export function labelOf(item: Item, source: LabelSource): string {
  const word = source === 'name' || isFolder(item) ? undefined : wordOf(item, source);
  return word?.replace(/\s+/g, ' ') ?? item.name;
}

export function albumTitleOf(item: Item): string | undefined {
  return item.facts.contents?.albumTitle || undefined;
}

/** The two lines under a name in the Tiles view. */
export function summaryOf(item: Item): string[] {
  const size = [cellText(dimensionsColumn, item), cellText(sizeColumn, item)].filter(Boolean);
  return [albumTitleOf(item) ?? cellText(typeColumn, item), size.join(', ')];
}

export function tooltipOf(item: Item, problem: string | undefined): string {
  const details = [typeColumn, dimensionsColumn, sizeColumn, modifiedColumn].flatMap((column) => {
    const text = cellText(column, item);
    return text ? t('{0}: {1}', column.title, text) : [];
  });
  const removed = item.words?.hidden && t('Removed from the album');
  const words = albumTitleOf(item) ?? wordOf(item, 'caption');
  return [item.path, words, ...details, removed, problem].filter(Boolean).join('\n');
}
