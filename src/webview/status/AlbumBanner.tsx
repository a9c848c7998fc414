import { t } from '@vscode/l10n';
import { Icon } from '../controls/Icon';
import { send } from '../host/connection';
import { album } from '../model/folder';

export function AlbumBanner() {
  const problem = album.value?.problem;
  if (!problem) return null;
  return (
    <div class="banner" role="alert">
      <Icon name="warning" />
      <span>{problem.message}</span>
      <button class="link" onClick={() => send('openAlbumFile', { line: problem.line })}>
        {t('Open File')}
      </button>
    </div>
  );
}
