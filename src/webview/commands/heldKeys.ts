/**
 * A command's key goes to VS Code, to the host and back, which over SSH takes longer than the next
 * key does. So the keys after it wait. Otherwise the letters meant for a rename box would select
 * another file, and that one would be renamed.
 */
interface Wait {
  events: KeyboardEvent[];
  forTextBox: boolean;
}

let wait: Wait | undefined;
let timer: number | undefined;

/** No command comes for a key that the user has unbound, so the wait has an end. */
export function holdKeys(forTextBox: boolean, patienceMs = forTextBox ? 3000 : 1000): void {
  wait = { events: wait?.events ?? [], forTextBox };
  clearTimeout(timer);
  timer = setTimeout(forTextBox ? dropKeys : replayAll, patienceMs);
}

/** True when the key has to wait. A command's own key waits only behind others, and is then lost. */
export function holdBack(event: KeyboardEvent, isCommand: boolean): boolean {
  if (!wait || (isCommand && !wait.forTextBox && wait.events.length === 0)) return false;
  const chord = event.ctrlKey || event.metaKey || event.altKey || /^F\d/.test(event.key);
  if (chord) return isCommand;
  if (wait.forTextBox || !isCommand) wait.events.push(event);
  return true;
}

function typeInto(input: HTMLInputElement, key: string): void {
  const [start, end] = [input.selectionStart ?? 0, input.selectionEnd ?? 0];
  const reach = (eraser: string) => Number(start === end && key === eraser);
  const from = Math.max(0, start - reach('Backspace'));
  input.setRangeText(key.length > 2 ? '' : key, from, end + reach('Delete'), 'end');
  input.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
}

function replay({ key, shiftKey }: KeyboardEvent): void {
  const target = document.activeElement;
  const input = target?.shadowRoot?.activeElement ?? target;
  if (input instanceof HTMLInputElement && /^(.|Backspace|Delete)$/u.test(key))
    typeInto(input, key);
  else target?.dispatchEvent(new KeyboardEvent('keydown', { key, shiftKey, cancelable: true }));
}

function replayAll(): void {
  const events = wait?.events ?? [];
  wait = undefined;
  // A replayed Tab starts another wait, which the keys after it join.
  for (const event of events) if (!holdBack(event, false)) replay(event);
}

/** The command has come. The keys that waited go to whatever has the focus after the next render. */
export function releaseKeys(): void {
  clearTimeout(timer);
  timer = setTimeout(replayAll);
}

export function dropKeys(): void {
  clearTimeout(timer);
  wait = undefined;
}
