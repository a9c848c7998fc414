import { t } from '@vscode/l10n';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import {
  changes,
  defaultPattern,
  needsMetadata,
  planRenames,
  type RenameItem,
  type RenamePattern,
} from '../../shared/batchRename';
import { messageOf } from '../../shared/errors';
import { textBoxMenu } from '../commands/context';
import { Icon } from '../controls/Icon';
import { Button } from '../controls/toolkit';
import { VirtualList } from '../controls/VirtualList';
import { ask } from '../host/connection';
import { gather } from '../host/demand';
import { focusItemsSoon } from '../items/focus';
import { byName, nameRules } from '../model/folder';
import { formatNumber } from '../model/formatting';
import { isFolder, type Item, wordOf } from '../model/item';
import { pinned } from '../model/shown';
import { reveal } from '../model/viewport';
import { batchItems } from './editing';
import { PatternForm } from './PatternForm';
import { useRegexTrial } from './regexTrial';

function close(): void {
  batchItems.value = undefined;
  focusItemsSoon();
}

function subjectOf(item: Item): RenameItem {
  const { width, height } = item.facts.metadata ?? {};
  return { name: item.path, isFolder: isFolder(item), taken: wordOf(item, 'taken'), width, height };
}

/** Renames the selection by a pattern. The counter runs in the order that the items are shown in. */
export function BatchRename({ items }: { items: readonly Item[] }) {
  const dialog = useRef<HTMLDivElement>(null);
  const [pattern, setPattern] = useState<RenamePattern>(defaultPattern);
  const [described, setDescribed] = useState(false);
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState<string>();
  const reading = needsMetadata(pattern) && !described;
  const listing = byName.value;
  const subjects = useMemo(() => items.map(subjectOf), [items, described, listing]);
  const trial = useRegexTrial(subjects, pattern);
  const plan = useMemo(() => {
    const siblings = listing.map(({ path }) => path);
    return planRenames(subjects, trial.safe, siblings, nameRules.value);
  }, [subjects, trial.safe]);

  useLayoutEffect(
    () => dialog.current?.querySelector<HTMLElement>('vscode-text-field')?.focus(),
    [],
  );
  useEffect(() => {
    if (!reading) return undefined;
    const abort = new AbortController();
    void gather(items, ['metadata'], abort.signal).then(() => setDescribed(!abort.signal.aborted));
    return () => abort.abort();
  }, [reading]);

  const ready = plan.ready && trial.passed && !reading && !busy;
  const apply = async () => {
    if (!ready) return;
    setBusy(true);
    const renames = items.flatMap(({ id }, index) => {
      const row = plan.rows[index];
      return row && changes(row) ? { id, name: row.new } : [];
    });
    pinned.value = new Set([...pinned.value, ...items]);
    const { problem, cancelled } = await ask('renameMany', { renames }).catch((error: unknown) => {
      return { problem: messageOf(error), cancelled: false };
    });
    setBusy(false);
    setFailure(problem);
    if (problem !== undefined || cancelled) return;
    close();
    if (items[0]) reveal(items[0]);
  };

  const onKeyDown = ({ key, target, defaultPrevented, isComposing }: KeyboardEvent) => {
    if (defaultPrevented || isComposing) return;
    if (key === 'Escape' && !busy) close();
    if (key === 'Enter' && (target as Element).matches('vscode-text-field')) void apply();
  };

  const conflicts = reading || busy ? 0 : plan.rows.filter((row) => row.problem).length;
  const changed = formatNumber(plan.rows.filter(changes).length);
  const problem =
    failure ??
    (trial.failed
      ? t('The regular expression takes too long. Avoid a repeat inside a repeat, as in (a+)+.')
      : undefined) ??
    plan.problem ??
    (conflicts > 0 ? t('Names that cannot be used: {0}', formatNumber(conflicts)) : undefined);
  const title = t('Rename {0} Items', formatNumber(items.length));
  return (
    <div class="dialog-layer">
      <div
        class="dialog"
        role="dialog"
        aria-modal="true"
        aria-label={title}
        ref={dialog}
        tabIndex={-1}
        onKeyDown={onKeyDown}
        data-vscode-context={textBoxMenu}
      >
        <h2>{title}</h2>
        <PatternForm
          pattern={pattern}
          onChange={(change) => {
            setFailure(undefined);
            setPattern((old) => ({ ...old, ...change }));
          }}
        />
        <VirtualList
          class="rename-preview"
          role="list"
          aria-label={t('Old and new names')}
          rows={plan.rows}
          reveal={conflicts > 0 ? plan.rows.findIndex((row) => row.problem) : -1}
          row={(row, index, style) => {
            const trouble = conflicts > 0 ? row.problem : undefined;
            return (
              <div
                key={index}
                class={`rename-row ${trouble ? 'conflict' : ''}`}
                style={style}
                role="listitem"
                title={trouble}
              >
                <span class="old dim">{row.old}</span>
                <Icon name={trouble ? 'error' : 'arrowRight'} />
                <span class={`new ${changes(row) ? '' : 'dim'}`}>{row.new}</span>
                {trouble && <span class="why">{trouble}</span>}
              </div>
            );
          }}
        />
        <div class="dialog-buttons">
          <span class={problem ? 'error-text' : 'dim'} role="status">
            {problem ??
              (reading
                ? t('Reading dates and sizes...')
                : t('Names that will change: {0}', changed))}
          </span>
          <Button appearance="secondary" disabled={busy} onClick={() => !busy && close()}>
            {t('Cancel')}
          </Button>
          <Button disabled={!ready} onClick={() => void apply()}>
            {t('Rename')}
          </Button>
        </div>
      </div>
    </div>
  );
}
