import { config } from '@vscode/l10n';

// Tables translate their titles as their modules load, so this is done on import, ahead of them.
config({ contents: document.getElementById('strings')?.textContent ?? '{}' });
