import { computed } from '@preact/signals';
import type { RefObject } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useSize } from '../controls/useSize';
import { zoomBy } from '../commands/zoom';
import { ScrollScale } from '../model/scrollScale';
import { area, extent, geometry, layout, offset, scrollTo } from '../model/viewport';
import { itemAt } from './itemAt';

export const scale = computed(() => new ScrollScale(geometry.value.length, extent.value));

/** What to take from a position in the listing to get its place in the scrolled element. */
export const shift = computed(() => offset.value - scale.value.toScroll(offset.value));

const axis = () => (layout.value.horizontal ? 'scrollLeft' : 'scrollTop');

/** Ties an element's scroll position to `offset`, both ways. */
export function useScroller(ref: RefObject<HTMLDivElement>) {
  /** The position that both sides last agreed on. */
  const agreed = useRef({ wanted: 0, actual: 0, axis: axis() });

  useSize(ref, (size) => {
    if (size.width !== area.value.width || size.height !== area.value.height) area.value = size;
    // A browser forgets the position of an element that was out of the layout for a while.
    if (ref.current?.[axis()] === 0) ref.current[axis()] = agreed.current.wanted;
  });

  useLayoutEffect(() => {
    const element = ref.current;
    const wanted = scale.value.toScroll(offset.value);
    if (!element || (wanted === agreed.current.wanted && axis() === agreed.current.axis)) return;
    element[axis()] = wanted;
    agreed.current = { wanted, actual: element[axis()], axis: axis() };
  });

  const onScroll = () => {
    const element = ref.current;
    if (!element?.clientHeight || element[axis()] === agreed.current.actual) return;
    const actual = element[axis()];
    scrollTo(scale.value.toOffset(actual));
    agreed.current = { wanted: scale.value.toScroll(offset.value), actual, axis: axis() };
  };

  const onWheel = (event: WheelEvent) => {
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 40;
    const { horizontal } = layout.value;
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      zoomBy(wheelFactor(event), itemAt(event.target));
    } else if (horizontal || (scale.value.ratio > 1 && event.deltaY !== 0 && !event.shiftKey)) {
      // The browser would scroll the wrong way, or by several screens at each notch.
      event.preventDefault();
      scrollTo(offset.value + (event.deltaY + (horizontal ? event.deltaX : 0)) * unit);
    }
  };

  return { onScroll, onWheel };
}

/** A notch of a wheel is one step, and a pinch is as many small ones as it is wide. */
export function wheelFactor({ deltaY, deltaMode }: WheelEvent): number {
  return Math.exp(-Math.max(-18, Math.min(18, deltaY * (deltaMode ? 40 : 1))) / 100);
}
