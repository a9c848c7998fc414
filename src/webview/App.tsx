import './app.css';
import { MenuLayer } from './controls/Menu';
import { ItemsView } from './items/ItemsView';
import { folderName } from './model/folder';
import { panes, settings } from './model/preferences';
import { propertiesOpen } from './properties/propertiesState';
import { Properties } from './properties/Properties';
import { QuickLook } from './quickLook/QuickLook';
import { looking } from './quickLook/looking';
import { BatchRename } from './rename/BatchRename';
import { batchItems } from './rename/editing';
import { AlbumBanner } from './status/AlbumBanner';
import { StatusLine } from './status/StatusLine';
import { Toolbar } from './toolbar/Toolbar';
import { Tree } from './tree/Tree';

export function App() {
  const batch = batchItems.value;
  const covered = looking.value !== undefined;
  return (
    <div class="app" data-backdrop={settings.value.backdrop} data-border={settings.value.border}>
      <h1 class="unseen">{folderName.value}</h1>
      <div class="frame" inert={batch !== undefined}>
        <div class="stack">
          <div class="browser" inert={covered}>
            <Toolbar />
            <AlbumBanner />
            <div class="panes">
              {panes.value.tree && <Tree />}
              <ItemsView />
            </div>
            <StatusLine />
          </div>
          {covered && <QuickLook />}
        </div>
        {propertiesOpen.value && <Properties />}
      </div>
      {batch && <BatchRename items={batch} />}
      <MenuLayer />
    </div>
  );
}
