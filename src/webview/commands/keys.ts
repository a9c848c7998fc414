import { type Command, defaultKey, viewCommands } from '../../shared/commands';

export const isMac = navigator.userAgent.includes('Mac');

const byKey = new Map(
  Object.values<Command>(viewCommands).map((command) => [defaultKey(command, isMac), command]),
);

/** A key press as the manifest would spell it. */
function spell({ key, code, ctrlKey, metaKey, shiftKey, altKey }: KeyboardEvent): string {
  const plain = /^Digit\d$/.test(code)
    ? code.slice(5)
    : key.replace('Arrow', '').replace(' ', 'space');
  const parts = [ctrlKey && 'ctrl', metaKey && 'cmd', shiftKey && 'shift', altKey && 'alt'];
  return [...parts, plain.toLowerCase()].filter(Boolean).join('+');
}

const editsText =
  /^(ctrl|cmd|alt)\+(shift\+)?([acvxyz]|left|right|up|down|home|end|backspace|delete)$/;

/**
 * A command's key goes to VS Code, to the host and back, which over SSH takes longer than the next
 * key does. So after these, typing waits: or else the letters meant for a rename box would select
 * another file, and that one would be renamed.
 */
const opensTextBox = new Set(['f2', 'ctrl+f', 'cmd+f']);
const waitsFor = new Set([...opensTextBox, 'enter', 'space', 'backspace', 'delete']);
const patienceMs = 1000;
let held: KeyboardEvent[] | undefined;
let textBoxIsComing = false;
let patience: number | undefined;

function replay(event: KeyboardEvent): void {
  const target = document.activeElement;
  const isTextBox = target?.matches('input, vscode-text-field');
  const erases = event.key === 'Backspace' || event.key === 'Delete';
  if (isTextBox && (erases || /^.$/u.test(event.key))) {
    const input = target?.shadowRoot?.querySelector('input') ?? (target as HTMLInputElement);
    const [start, end] = [input.selectionStart ?? 0, input.selectionEnd ?? 0];
    const reach = (key: string) => Number(start === end && event.key === key);
    const from = Math.max(0, start - reach('Backspace'));
    input.setRangeText(erases ? '' : event.key, from, end + reach('Delete'), 'end');
    input.dispatchEvent(new InputEvent('input', { bubbles: true, composed: true }));
  } else if (isTextBox || !waitsFor.has(spell(event))) {
    const { key, shiftKey } = event;
    target?.dispatchEvent(new KeyboardEvent('keydown', { key, shiftKey, cancelable: true }));
  }
}

/** The command has arrived, so the keys that waited for it can go to whatever has the focus now. */
export function releaseKeys(): void {
  clearTimeout(patience);
  // After the render that the command causes.
  patience = setTimeout(() => {
    const events = held ?? [];
    held = undefined;
    events.forEach(replay);
  });
}

function holdBack(event: KeyboardEvent): void {
  const plain = !event.ctrlKey && !event.metaKey && !event.altKey && !/^F\d/.test(event.key);
  if (!held || !plain) return;
  // Another command's key can go straight on, unless it is typing or something waits ahead of it.
  if (!textBoxIsComing && held.length === 0 && waitsFor.has(spell(event))) return;
  event.preventDefault();
  event.stopPropagation();
  held.push(event);
}

/** VS Code sees every key that reaches the window, so those that are not for it are stopped here. */
function route(event: KeyboardEvent): void {
  const spelled = spell(event);
  const command = byKey.get(spelled);
  const target = event.target as Element;
  if (target.matches('body, .items, .quick-look') || command?.anywhere) {
    // In a browser VS Code leaves the clipboard's keys alone, and they arrive as events instead.
    if (!command || /^(ctrl|cmd)\+[cvx]$/.test(spelled)) return;
    event.preventDefault();
    if (!waitsFor.has(spelled)) return;
    held ??= [];
    textBoxIsComing = opensTextBox.has(spelled);
    clearTimeout(patience);
    patience = setTimeout(releaseKeys, patienceMs);
    return;
  }
  const inText = target.matches('input:not([type=range]), vscode-text-field, vscode-text-area');
  const chord = event.ctrlKey || event.metaKey || event.altKey || /^F\d/.test(event.key);
  if (command?.everyPane && !inText) event.preventDefault();
  else if (command || !chord || (inText && editsText.test(spelled))) event.stopPropagation();
}

export function guardKeys(): void {
  addEventListener('keydown', holdBack, { capture: true });
  document.addEventListener('keydown', route);
}
