import type { RefObject } from 'preact';
import { useLayoutEffect } from 'preact/hooks';

/** Reports an element's inner size now and when it changes, but not while its tab is hidden. */
export function useSize(
  ref: RefObject<HTMLElement>,
  report: (size: { width: number; height: number }) => void,
): void {
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return undefined;
    const measure = () => {
      const { clientWidth: width, clientHeight: height } = element;
      if (width > 0 && height > 0) report({ width, height });
    };
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);
}
