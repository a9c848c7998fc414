import type { Command } from '../../shared/commands';
import type { Selection } from '../model/selection';
import { selection } from '../model/shown';

/** A key on its way through VS Code and the host, from which it comes back as a command. */
interface Press {
  command: Command;
  at: number;
  meant: Selection['items'];
  /** Set once the command has come. */
  run?: (isLate: boolean) => void;
}

/** No command comes for a key that is unbound or turned off, so both waits have an end. */
const patienceMs = { forCommand: 10_000, ofLaterKeys: 2000 };

let underWay: Press[] = [];
let timer: number | undefined;

function forgetPresses(before: number): void {
  underWay = underWay.filter(({ run, at }) => run !== undefined || at > before);
}

// What comes from the palette or a menu is not a key's command.
addEventListener('blur', () => forgetPresses(Infinity));
addEventListener('contextmenu', () => forgetPresses(Infinity), { capture: true });

const awaited = ({ key }: Command) =>
  underWay.filter(({ command, run }) => command.key === key && !run);

export function notePress(command: Command): void {
  const press = { command, at: performance.now(), meant: selection.value.items };
  // An earlier press of this key may never be answered, and would then take this one's command.
  for (const earlier of awaited(command)) earlier.meant = press.meant;
  underWay.push(press);
}

/**
 * Runs commands in the order of their keys: VS Code takes a round trip longer over a command's first
 * use. `isLate` says that it would act on other items than its key was meant for.
 */
export function runInOrder(command: Command, run: NonNullable<Press['run']>): void {
  forgetPresses(performance.now() - patienceMs.forCommand);
  const [press] = awaited(command);
  if (press) press.run = run;
  else run(false);
  runArrived();
}

function runArrived(): void {
  clearTimeout(timer);
  for (const press of [...underWay]) {
    if (!press.run) {
      const left = press.at + patienceMs.ofLaterKeys - performance.now();
      if (left <= 0 || press.command.enablement !== undefined) continue;
      timer = setTimeout(runArrived, left);
      return;
    }
    underWay = underWay.filter((other) => other !== press);
    const before = selection.value.items;
    press.run(press.meant !== before && Boolean(press.command.when?.includes('$selected')));
    // The keys after this one, as in Ctrl+A and Enter, mean the selection that it has made.
    for (const later of underWay) if (later.meant === before) later.meant = selection.value.items;
  }
}
