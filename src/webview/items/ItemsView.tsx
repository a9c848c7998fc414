import './items.css';
import { t } from '@vscode/l10n';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { HeaderRow } from '../details/HeaderRow';
import { cutIds, folderName, revision } from '../model/folder';
import { pictureOf } from '../model/pictures';
import { settings } from '../model/preferences';
import { focusStop, selection, shown } from '../model/shown';
import { area, extent, geometry, layout, maxOffset, offset } from '../model/viewport';
import { views } from '../model/views';
import { editing } from '../rename/editing';
import { RenameBox } from '../rename/RenameBox';
import { dragHandlers, dropMark } from './dragAndDrop';
import { EmptyState } from './EmptyState';
import { focusItems, itemElementId } from './focus';
import { GroupHeader, headerElementId } from './GroupHeader';
import { ItemView } from './ItemView';
import { onItemsKey } from './keyboard';
import { pointerHandlers } from './pointer';
import { RubberBand } from './RubberBand';
import { scale, shift, useScroller } from './scroller';

/** Rendered beyond each edge, so that pictures are painted before they scroll into view. */
const overscan = 100;

function itemView(index: number, table: boolean) {
  const item = shown.value.items[index];
  if (!item) return null;
  const { horizontal, cover } = layout.value;
  const { headed } = geometry.value;
  const { x, y } = geometry.value.rectOf(index);
  const sectionIndex = geometry.value.sectionOf(index);
  const { start = 0, count = 0 } = shown.value.sections[sectionIndex] ?? {};
  const marks = [
    focusStop.value === index && 'focused',
    cutIds.value.has(item.id) && 'faded',
    editing.value?.item === item && 'editing',
    dropMark.value?.id === item.id && `drop-${dropMark.value.where}`,
  ];
  return (
    <ItemView
      key={item.id}
      item={item}
      revision={item.revision}
      held={pictureOf(item.id)}
      x={horizontal ? x - shift.value : x}
      y={horizontal ? y : y - shift.value}
      selected={selection.value.items.has(item)}
      marks={marks.filter(Boolean).join(' ')}
      role={table ? 'row' : headed ? 'treeitem' : 'option'}
      position={
        table ? index + 1 + Math.sign(cover) + (headed ? sectionIndex + 1 : 0) : index - start + 1
      }
      total={table ? 0 : count}
    />
  );
}

/** A header follows the edge of the screen for as long as its group is there. */
function headerView(index: number, table: boolean) {
  const { sections } = shown.value;
  const section = sections[index];
  if (!section) return null;
  const { horizontal, cover, width } = layout.value;
  const rect = geometry.value.rectOf(~index);
  const latest = geometry.value.startOf(index + 1) - (horizontal ? rect.width : rect.height);
  const at = Math.max(geometry.value.startOf(index), Math.min(offset.value + cover, latest));
  const place = horizontal
    ? { x: at - shift.value }
    : { y: at - shift.value, width: Math.max(area.value.width, width) };
  return (
    <GroupHeader
      key={section.key}
      section={section}
      index={index}
      count={sections.length}
      rect={{ ...rect, ...place }}
      focused={focusStop.value === ~index}
      rowIndex={table ? section.start + index + 1 + Math.sign(cover) : undefined}
    />
  );
}

/** What is on screen, in reading order. The focused item is always there, for screen readers. */
function visibleStops(): number[] {
  const [from, to] = [offset.value - overscan, offset.value + extent.value + overscan];
  const [start, end] = extent.value === 0 ? [0, 0] : geometry.value.range(from, to);
  const stops: number[] = [];
  const last = geometry.value.sectionAt(to);
  for (let index = geometry.value.sectionAt(from); index <= last; index++) {
    const section = shown.value.sections[index];
    if (!section) break;
    if (geometry.value.headed) stops.push(~index);
    const stop = Math.min(end, section.start + section.count);
    for (let item = Math.max(start, section.start); item < stop; item++) stops.push(item);
  }
  const focus = focusStop.value;
  if (focus === undefined || stops.includes(focus) || scale.value.ratio > 1) return stops;
  return geometry.value.spanOf(focus)[0] < offset.value ? [focus, ...stops] : [...stops, focus];
}

export function ItemsView() {
  const scroller = useRef<HTMLDivElement>(null);
  const scrolling = useScroller(scroller);
  const { view, horizontal, width, cover, header, picture } = layout.value;
  const { items, sections } = shown.value;
  const { headed } = geometry.value;
  const { fadeEdges, 'details.gridLines': gridLines } = settings.value;
  const table = view === 'details';
  const stops = visibleStops();
  const focus = focusStop.value;
  const focusId =
    focus === undefined || !stops.includes(focus)
      ? undefined
      : focus < 0
        ? headerElementId(~focus)
        : itemElementId(items[focus]?.id ?? 0);
  const empty = sections.length === 0 && cover === 0;

  useLayoutEffect(() => {
    if (document.hasFocus()) focusItems();
  }, []);

  const classes = [
    'items-area',
    views[view].shape,
    horizontal ? 'across' : 'down',
    gridLines && 'grid-lines',
    fadeEdges && offset.value > 0 && 'fade-start',
    fadeEdges && offset.value < maxOffset.value && 'fade-end',
    dropMark.value?.where === 'here' && 'drop-here',
  ];
  return (
    <div
      class={classes.filter(Boolean).join(' ')}
      style={{
        '--picture': `${picture}px`,
        '--cover': `${cover}px`,
        '--sticky': `${headed ? header : 0}px`,
      }}
      data-view={view}
      data-revision={revision.value}
    >
      <div class="scroller" ref={scroller} {...scrolling} {...pointerHandlers} {...dragHandlers}>
        <div
          class="items"
          style={
            horizontal
              ? { width: scale.value.length }
              : { height: scale.value.length, width: table ? width : undefined }
          }
          role={
            empty ? 'group' : table ? (headed ? 'treegrid' : 'grid') : headed ? 'tree' : 'listbox'
          }
          aria-label={t('Items in {0}', folderName.value)}
          aria-multiselectable={empty ? undefined : true}
          aria-rowcount={
            table && !empty
              ? items.length + Math.sign(cover) + (headed ? sections.length : 0)
              : undefined
          }
          aria-activedescendant={focusId}
          tabIndex={0}
          onKeyDown={onItemsKey}
        >
          {cover > 0 && <HeaderRow key="header" />}
          {stops.map((stop) => (stop < 0 ? headerView(~stop, table) : itemView(stop, table)))}
        </div>
        <RubberBand />
        {editing.value && <RenameBox key={editing.value.item.id} edit={editing.value} />}
      </div>
      {sections.length === 0 && <EmptyState />}
    </div>
  );
}
