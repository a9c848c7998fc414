import { t } from '@vscode/l10n';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import { followPointer } from '../controls/drag';
import { Icon } from '../controls/Icon';
import { useSize } from '../controls/useSize';
import { blobOf } from '../items/paint';
import { wheelFactor } from '../items/scroller';
import { revision } from '../model/folder';
import { isFolder, type Item } from '../model/item';
import { pictureOf } from '../model/pictures';
import { pixelRatio } from '../model/preferences';
import { fulls, lens, mayBeImage, placementOf, stage, zoomLook } from './looking';

/** The item's thumbnail as a URL, which stands in until the full picture is there. */
function useThumbnailUrl(item: Item): string | undefined {
  const picture = pictureOf(item.id)?.picture;
  const url = useMemo(() => picture && URL.createObjectURL(blobOf(picture)), [picture]);
  useEffect(() => () => url && URL.revokeObjectURL(url), [url]);
  return url;
}

export function Stage({ item }: { item: Item }) {
  const element = useRef<HTMLDivElement>(null);
  useSize(element, (size) => (stage.value = size));
  const full = fulls.value.get(item.id);
  const thumbnail = useThumbnailUrl(item);
  const placement = placementOf(item);

  const pointOf = ({ clientX, clientY }: MouseEvent) => {
    const { left = 0, top = 0 } = element.current?.getBoundingClientRect() ?? {};
    return { x: clientX - left, y: clientY - top };
  };
  const onWheel = (event: WheelEvent) => {
    event.preventDefault();
    zoomLook(wheelFactor(event), item, pointOf(event));
  };
  const onPointerDown = (press: PointerEvent) => {
    if (press.button !== 0 || lens.value.scale === 'fit') return;
    let last = pointOf(press);
    followPointer(press, (event) => zoomLook(1, item, last, (last = pointOf(event))));
  };
  const onDblClick = (event: MouseEvent) =>
    zoomLook(lens.value.scale === 'fit' ? 'actual' : 'fit', item, pointOf(event));

  const magnified =
    full && placement && !placement.vector && placement.scale * pixelRatio.value >= 2;
  const state = full ? (full.image ? 'ready' : 'error') : mayBeImage(item) ? 'pending' : 'icon';
  return (
    <div
      class={`stage ${lens.value.scale === 'fit' ? '' : 'pannable'}`}
      ref={element}
      data-look={item.path}
      data-look-state={state}
      data-revision={revision.value}
      onWheel={onWheel}
      onPointerDown={onPointerDown}
      onDblClick={onDblClick}
    >
      {placement && (
        <img
          class={`clear ${magnified ? 'crisp' : ''}`}
          src={full?.image?.src ?? thumbnail}
          alt={item.name}
          style={placement.frame}
          draggable={false}
          data-painted
        />
      )}
      {!placement && (
        <div class="empty">
          {state !== 'pending' && (
            <Icon name={full ? 'error' : isFolder(item) ? 'folder' : 'file'} />
          )}
          <p>{state === 'pending' ? t('Loading...') : (full?.problem ?? item.name)}</p>
        </div>
      )}
      {placement && full?.problem && (
        <div class="banner">
          <Icon name="warning" />
          {full.problem}
        </div>
      )}
    </div>
  );
}
