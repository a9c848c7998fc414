import { signal } from '@preact/signals';
import { messageOf } from '../../shared/errors';
import { comparableName, nameProblem, takenProblem } from '../../shared/fileNames';
import { parentOf } from '../../shared/nameOrder';
import type { LabelSource } from '../../shared/viewState';
import { dropKeys, holdKeys, releaseKeys } from '../commands/heldKeys';
import { ask, complain } from '../host/connection';
import { focusItems } from '../items/focus';
import { indexIn } from '../model/arrangement';
import { byId, byName, location, nameRules } from '../model/folder';
import { isFolder, type Item, wordOf } from '../model/item';
import { labelSource } from '../model/preferences';
import { only } from '../model/selection';
import { pinned, selected, selection, shown } from '../model/shown';
import { reveal } from '../model/viewport';

export interface Edit {
  item: Item;
  field: LabelSource;
  initial: string;
  text: string;
  problem?: string;
  /** The host is at work on it. */
  busy?: boolean;
  /** The other names in its folder, in the form in which they clash. */
  taken: ReadonlyMap<string, string>;
}

export const editing = signal<Edit | undefined>(undefined);
/** What the batch rename dialog is open for. */
export const batchItems = signal<readonly Item[] | undefined>(undefined);

function siblingNames(item: Item): Map<string, string> {
  const parent = parentOf(item.path);
  const siblings = byName.value.filter(
    (other) => other !== item && parentOf(other.path) === parent,
  );
  return new Map(siblings.map(({ name }) => [comparableName(name, nameRules.value), name]));
}

/** Without a field, it edits what the label shows. */
export function startEditing(item: Item, wanted?: LabelSource): void {
  if (!location.value?.writable || indexIn(shown.value, item) < 0) return;
  const field = isFolder(item) ? 'name' : (wanted ?? labelSource.value);
  const initial = field === 'name' ? item.name : (wordOf(item, field) ?? '');
  const taken = field === 'name' ? siblingNames(item) : new Map<string, string>();
  selection.value = only(item);
  reveal(item);
  editing.value = { item, field, initial, text: initial, taken };
}

export function renameItems(items: readonly Item[], field: LabelSource): void {
  if (items.length > 1 && location.value?.writable) batchItems.value = items;
  else if (items[0]) startEditing(items[0], field);
}

function problemOf({ field, initial, taken }: Edit, text: string): string | undefined {
  if (field !== 'name' || text === initial) return undefined;
  const holder = taken.get(comparableName(text, nameRules.value));
  return nameProblem(text, nameRules.value) ?? (holder && takenProblem(holder));
}

/** Spaces around a name are a slip of the hand, as they are in Windows Explorer. */
const tidied = ({ initial }: Edit, text: string) => (text === initial ? text : text.trim());

export function typeText(text: string): void {
  const edit = editing.value;
  if (edit) editing.value = { ...edit, text, problem: problemOf(edit, tidied(edit, text)) };
}

export function cancelEditing(): void {
  const hadFocus = document.activeElement?.closest('.rename');
  editing.value = undefined;
  if (hadFocus && document.hasFocus()) focusItems();
}

async function commit({ item, field }: Edit, text: string): Promise<string | undefined> {
  try {
    if (field === 'name') return (await ask('rename', { id: item.id, name: text })).problem;
    await ask('editItems', { ids: [item.id], fields: { [field]: wordEdit(item, field, text) } });
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

/** An empty text hides what the image says. Where it says nothing, the album needs no entry. */
export function wordEdit(item: Item, field: 'caption' | 'photographer' | 'taken', text: string) {
  return text === (item.facts.metadata?.[field] ?? '') ? null : text;
}

/**
 * Commits the edit. False when it cannot be, and the box stays with the reason. With `step`, the
 * item after it, or before it, is edited next.
 */
export function finishEditing(keepInView: boolean, step?: 1 | -1): boolean {
  const begun = editing.value;
  if (!begun || begun.busy) return true;
  const { item, field } = begun;
  const edit = field === 'name' ? { ...begun, taken: siblingNames(item) } : begun;
  const text = tidied(edit, edit.text);
  const problem = problemOf(edit, text);
  editing.value = { ...edit, problem, busy: !problem };
  if (problem) {
    reveal(item);
    return false;
  }
  const next = step && shown.value.items[item.index + step];
  const done = (failure?: string) => {
    // The host may have taken a while, and whatever the user has turned to since is left alone.
    const movedOn = editing.value?.item !== item || selected.value.some((other) => other !== item);
    if (next) (failure === undefined && !movedOn ? releaseKeys : dropKeys)();
    if (failure !== undefined && !movedOn && byId.has(item.id)) {
      editing.value = { ...edit, problem: failure };
      return;
    }
    if (editing.value?.item === item) cancelEditing();
    if (failure !== undefined) complain(failure);
    if (failure !== undefined || movedOn) return;
    // Where the file system cannot tell a rename from a new file, the item is another by now.
    const parent = parentOf(item.path);
    const same = byId.has(item.id)
      ? item
      : byName.value.find((i) => i.name === text && parentOf(i.path) === parent);
    if (next) startEditing(next, field);
    else if (same && keepInView) {
      selection.value = only(same);
      reveal(same);
    }
  };
  // What is typed while the host works is meant for the next box.
  if (next) holdKeys(true, 15_000);
  pinned.value = new Set([...pinned.value, item]);
  if (text === edit.initial) done();
  else void commit(edit, text).then(done);
  return true;
}
