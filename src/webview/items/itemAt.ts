import { byId } from '../model/folder';
import type { Item } from '../model/item';

export function closest(target: EventTarget | null, selector: string): HTMLElement | undefined {
  return (target instanceof Element && target.closest<HTMLElement>(selector)) || undefined;
}

/** The item that an event happened on. */
export function itemAt(target: EventTarget | null): Item | undefined {
  return byId.get(Number(closest(target, '.item')?.dataset.id));
}
