import type { Command } from '../../shared/commands';
import type { Selection } from '../model/selection';
import { selection } from '../model/shown';

/** No command comes for a key that is unbound or turned off. */
const patienceMs = 10_000;

/** The keys that are on their way to becoming commands, and what was selected at the last press. */
const underWay = new Map<
  Command['key'],
  { count: number; meant: Selection['items']; at: number }
>();

// What comes from the palette or a menu is not a key's command.
addEventListener('blur', () => underWay.clear());
addEventListener('contextmenu', () => underWay.clear(), { capture: true });

function pressesOf({ key }: Command) {
  const presses = underWay.get(key);
  return presses && presses.count > 0 && performance.now() - presses.at < patienceMs
    ? presses
    : undefined;
}

export function notePress(command: Command): void {
  const count = (pressesOf(command)?.count ?? 0) + 1;
  underWay.set(command.key, { count, meant: selection.value.items, at: performance.now() });
}

/** Counts the command as arrived. True if it would act on other items than its key was meant for. */
export function arrivesTooLate(command: Command): boolean {
  const presses = pressesOf(command);
  if (!presses) return false;
  presses.count--;
  return Boolean(command.when?.includes('$selected')) && presses.meant !== selection.value.items;
}
