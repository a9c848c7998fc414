/** Follows the pointer from a press until it is let go, wherever it goes. */
export function followPointer(
  press: PointerEvent,
  move: (event: PointerEvent) => void,
  end?: (cancelled: boolean) => void,
): void {
  const abort = new AbortController();
  const options = { signal: abort.signal, capture: true };
  const finish = (cancelled: boolean) => {
    abort.abort();
    end?.(cancelled);
  };
  addEventListener(
    'pointermove',
    (event) => {
      // A button that is let go outside the page sends no event of its own.
      if (event.buttons === 0) finish(false);
      else if (event.pointerId === press.pointerId) move(event);
    },
    options,
  );
  addEventListener('pointerup', () => finish(false), options);
  addEventListener('pointercancel', () => finish(true), options);
  addEventListener('keydown', ({ key }) => key === 'Escape' && finish(true), options);
}

export function hasMoved(press: MouseEvent, now: MouseEvent): boolean {
  return Math.hypot(now.clientX - press.clientX, now.clientY - press.clientY) > 4;
}
