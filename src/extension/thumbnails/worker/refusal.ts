import { t } from '@vscode/l10n';

/** Why a file has no picture, as a sentence for the user. */
export class Refusal extends Error {
  constructor(
    sentence: string,
    readonly transient = false,
  ) {
    super(sentence);
  }
}

export function damaged(format: string): Refusal {
  return new Refusal(
    t('This {0} file is damaged or incomplete, and none of it can be shown.', format),
  );
}

export function unsupported(format: string, variant: string): Refusal {
  return new Refusal(
    t('This kind of {0} file ({1}) is not supported. Save it as PNG to see it.', format, variant),
  );
}

export function partlyDamaged(): string {
  return t('This file is damaged or incomplete. What could be read is shown.');
}
