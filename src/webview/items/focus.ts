/** Gives the keyboard to the items, or to whatever lies over them. */
export function focusItems(): void {
  const target = document.querySelector('.quick-look') ?? document.querySelector('.items');
  if (target instanceof HTMLElement) target.focus({ preventScroll: true });
}

/** For when the items are still behind something that is about to be taken away. */
export function focusItemsSoon(): void {
  setTimeout(() => {
    if (document.hasFocus() && document.activeElement === document.body) focusItems();
  });
}

export const itemElementId = (id: number): string => `item-${id}`;
