import './quickLook.css';
import { t } from '@vscode/l10n';
import { useEffect, useLayoutEffect } from 'preact/hooks';
import { markContextMenu } from '../commands/context';
import { zoomStep } from '../commands/zoom';
import { IconButton } from '../controls/IconButton';
import { Button } from '../controls/toolkit';
import { summaryOf } from '../items/description';
import { focusItems } from '../items/focus';
import { indexIn } from '../model/arrangement';
import { revision } from '../model/folder';
import { formatNumber } from '../model/formatting';
import { wordOf } from '../model/item';
import { shown } from '../model/shown';
import {
  closeQuickLook,
  images,
  looking,
  placementOf,
  stepLook,
  withinSelection,
  zoomLook,
} from './looking';
import { Stage } from './Stage';

const panStep = 80;
const pan = (x: number, y: number) => () =>
  zoomLook(1, undefined, { x: x * panStep, y: y * panStep }, { x: 0, y: 0 });

const keys: Record<string, (() => void) | undefined> = {
  Escape: closeQuickLook,
  ArrowLeft: () => stepLook(-1),
  ArrowUp: () => stepLook(-1),
  ArrowRight: () => stepLook(1),
  ArrowDown: () => stepLook(1),
  Home: () => stepLook('first'),
  End: () => stepLook('last'),
  '+': () => zoomLook(zoomStep),
  '=': () => zoomLook(zoomStep),
  '-': () => zoomLook(1 / zoomStep),
  '0': () => zoomLook('fit'),
  '1': () => zoomLook('actual'),
};

const shiftedKeys: typeof keys = {
  ArrowLeft: pan(-1, 0),
  ArrowRight: pan(1, 0),
  ArrowUp: pan(0, -1),
  ArrowDown: pan(0, 1),
};

function onKeyDown(event: KeyboardEvent): void {
  const action = (event.shiftKey ? shiftedKeys[event.key] : undefined) ?? keys[event.key];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  event.stopPropagation();
  action();
}

/** A button that is clicked hands the keyboard back, so that Space still closes the view. */
const andRefocus = (action: () => void) => () => {
  action();
  if (!document.activeElement?.matches(':focus-visible')) focusItems();
};

export function QuickLook() {
  const items = looking.value ?? [];
  const [first] = items;
  const gone = items.some((item) => indexIn(shown.value, item) < 0);
  useLayoutEffect(focusItems, []);
  useEffect(() => {
    if (gone) closeQuickLook();
  }, [gone]);
  if (!first) return null;

  const at = images.value.indexOf(first);
  const position = [at + 1, images.value.length].map((count) => formatNumber(count));
  const scale = placementOf(first)?.scale;
  return (
    <div
      class="quick-look"
      role="dialog"
      aria-label={t('Quick Look')}
      tabIndex={-1}
      data-revision={revision.value}
      onKeyDown={onKeyDown}
      onContextMenu={({ currentTarget }) => markContextMenu(currentTarget)}
    >
      <div class="look-bar">
        <IconButton
          icon="chevronLeft"
          label={t('Previous')}
          disabled={at === 0}
          onClick={andRefocus(() => stepLook(-1))}
        />
        <IconButton
          icon="chevronRight"
          label={t('Next')}
          disabled={at === images.value.length - 1}
          onClick={andRefocus(() => stepLook(1))}
        />
        <span class="look-position line dim">
          {at >= 0 &&
            items.length === 1 &&
            (withinSelection.value
              ? t('{0} of {1} selected', ...position)
              : t('{0} of {1}', ...position))}
        </span>
        <IconButton
          icon="zoomOut"
          label={t('Zoom Out')}
          onClick={andRefocus(() => zoomLook(1 / zoomStep))}
        />
        <span class="look-scale">{scale && t('{0}%', formatNumber(scale * 100))}</span>
        <IconButton
          icon="zoomIn"
          label={t('Zoom In')}
          onClick={andRefocus(() => zoomLook(zoomStep))}
        />
        <Button
          appearance="icon"
          class="text-button"
          aria-label={t('Fit')}
          onClick={andRefocus(() => zoomLook('fit'))}
        >
          {t('Fit')}
        </Button>
        <Button
          appearance="icon"
          class="text-button"
          aria-label={t('100%')}
          onClick={andRefocus(() => zoomLook('actual'))}
        >
          {t('100%')}
        </Button>
        <IconButton icon="close" label={t('Close')} onClick={closeQuickLook} />
      </div>
      <div class="stages">
        {items.map((item, side) => (
          <div class="side" key={side}>
            <Stage item={item} />
            <div class="look-caption line" role="status">
              <span>{item.name}</span>
              <span class="dim">{summaryOf(item)[1]}</span>
              <span>{wordOf(item, 'caption')}</span>
            </div>
          </div>
        ))}
      </div>
    </div>
  );
}
