import { type Command, defaultKey, viewCommands } from '../../shared/commands';
import { location } from '../model/folder';
import { holdBack, holdKeys } from './heldKeys';
import { notePress } from './lateKeys';

export const isMac = navigator.userAgent.includes('Mac');
const hasEditMenu = isMac && navigator.userAgent.includes('Electron');

const byKey = new Map(
  Object.values<Command>(viewCommands).map((command) => [defaultKey(command, isMac), command]),
);

/** A key press as the manifest would spell it. VS Code goes by `keyCode`, which is Latin in every layout. */
function spell(event: KeyboardEvent): string {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else names the same key as VS Code
  const coded = String.fromCharCode(event.keyCode);
  const plain = /[A-Z\d]/.test(coded)
    ? coded
    : event.key.replace('Arrow', '').replace(' ', 'space');
  const { ctrlKey, metaKey, shiftKey, altKey } = event;
  const parts = [ctrlKey && 'ctrl', metaKey && 'cmd', shiftKey && 'shift', altKey && 'alt'];
  return [...parts, plain.toLowerCase()].filter(Boolean).join('+');
}

const editsText =
  /^(ctrl|cmd|alt)\+(shift\+)?([acvxyz]|left|right|up|down|home|end|backspace|delete)$/;
const opensTextBox = /^(f2|(ctrl|cmd)\+f)$/;
const clipboardKey = /^(ctrl|cmd)\+[cvx]$/;

/** On a Mac these work through the Edit menu, which would hand them to this tab's commands. */
const editMenu: Record<string, string | undefined> = {
  'cmd+a': 'selectAll',
  'cmd+c': 'copy',
  'cmd+v': 'paste',
  'cmd+x': 'cut',
  'cmd+z': 'undo',
  'cmd+shift+z': 'redo',
};

let chordInTextAt = -Infinity;

/** A key that the user has bound to a command was just pressed in one of the page's text boxes. */
export function keyCameFromText(): boolean {
  return performance.now() - chordInTextAt < 1000;
}

function routeAmongItems(event: KeyboardEvent, spelled: string, command: Command): void {
  // In a browser VS Code leaves the clipboard's keys alone, and they arrive as events instead.
  if (!clipboardKey.test(spelled)) event.preventDefault();
  const forTextBox = opensTextBox.test(spelled);
  const turnedOff = command.enablement !== undefined && !location.value?.writable;
  if (turnedOff || (command.anywhere && !forTextBox)) return;
  notePress(command);
  holdKeys(forTextBox);
}

/** VS Code sees every key that reaches the window, so those that are not for it are stopped here. */
function route(event: KeyboardEvent): void {
  const spelled = spell(event);
  const command = byKey.get(spelled);
  const target = event.target as Element;
  chordInTextAt = -Infinity;
  if (target.matches('body, .items, .quick-look') || command?.anywhere) {
    if (command) routeAmongItems(event, spelled, command);
    return;
  }
  const inText = target.matches('input:not([type=range]), vscode-text-field, vscode-text-area');
  const chord = event.ctrlKey || event.metaKey || event.altKey || /^F\d/.test(event.key);
  const edit = inText && hasEditMenu ? editMenu[spelled] : undefined;
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- nothing else reaches a text box's undo
  if (edit && document.execCommand(edit)) event.preventDefault();
  if (command?.everyPane && !inText) event.preventDefault();
  else if (command || !chord || (inText && editsText.test(spelled))) event.stopPropagation();
  if (inText && chord && (edit || !command)) chordInTextAt = performance.now();
}

export function guardKeys(): void {
  const hold = (event: KeyboardEvent) => {
    if (!event.isTrusted || !holdBack(event, byKey.has(spell(event)))) return;
    event.preventDefault();
    event.stopPropagation();
  };
  addEventListener('keydown', hold, { capture: true });
  document.addEventListener('keydown', route);
  // The palette and the menus take the focus, and what is chosen there is meant for the items.
  for (const type of ['blur', 'pointerdown'])
    addEventListener(type, () => (chordInTextAt = -Infinity));
}
