import { t } from '@vscode/l10n';
import { createRef } from 'preact';
import { setFilter } from '../commands/arranging';
import { textBoxMenu } from '../commands/context';
import { IconButton } from '../controls/IconButton';
import { type Field, TextField } from '../controls/toolkit';
import { focusItems } from '../items/focus';
import { moveFocus } from '../items/keyboard';
import { filter, filterText, selected, shown } from '../model/shown';

const field = createRef<Field>();

export function focusFilter(): void {
  // Quick look may have closed just now, and until the next render the box is inert.
  queueMicrotask(() => {
    field.current?.focus();
    field.current?.select();
  });
}

function onKeyDown(event: KeyboardEvent): void {
  const { key, isComposing } = event;
  if (isComposing || !['Escape', 'Enter', 'ArrowDown'].includes(key)) return;
  event.preventDefault();
  if (key === 'Escape') setFilter('');
  else if (selected.value.length === 0 && shown.value.items.length > 0) moveFocus(0);
  focusItems();
}

export function FilterBox() {
  const { problem } = filter.value;
  const clear = () => {
    setFilter('');
    focusFilter();
  };
  return (
    <div class="filter" role="search" data-vscode-context={textBoxMenu}>
      <TextField
        fieldRef={field}
        value={filterText.value}
        placeholder={t('Filter (e.g. *.png, size>1mb)')}
        title={t(
          'Names, captions, globs, and terms such as ext:png, size>1mb, width>=1024, taken:2024-05 and is:unused',
        )}
        onInput={({ currentTarget }) => setFilter(currentTarget.value)}
        onKeyDown={onKeyDown}
      >
        <span class="unseen">{t('Filter')}</span>
      </TextField>
      {filterText.value && <IconButton icon="close" label={t('Clear Filter')} onClick={clear} />}
      {problem && (
        <div class="problem" role="alert">
          {problem}
        </div>
      )}
    </div>
  );
}
