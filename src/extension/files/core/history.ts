import { t } from '@vscode/l10n';
import { messageOf } from '../../../shared/errors';
import { Cancelled, Stranded } from './refusals';

/** Each way returns where things are afterwards, or rejects with the reason for refusing. */
export interface Step {
  label: string;
  undo(): Promise<string[]>;
  redo?(): Promise<string[]>;
  /** Its refusal is final, so it is given once and the step makes way for earlier ones. */
  final?: boolean;
}

const depth = 100;

export class History {
  private done: Step[] = [];
  private undone: Step[] = [];

  constructor(private readonly didChange: () => void) {}

  get canUndo(): boolean {
    return this.done.length > 0;
  }

  get canRedo(): boolean {
    return this.undone.length > 0;
  }

  record(step: Step): void {
    this.done = [...this.done, step].slice(-depth);
    this.undone = [];
    this.didChange();
  }

  async undo(): Promise<string[]> {
    const step = this.done.at(-1);
    if (!step) throw new Cancelled();
    const paths = await step.undo().catch((error: unknown) => {
      this.refused(step, error, t('Cannot undo "{0}". {1}', step.label, messageOf(error)));
    });
    // A step that was recorded meanwhile has ended the line that a redo would continue.
    const current = this.done.at(-1) === step;
    this.undone = current && step.redo ? [...this.undone, step] : [];
    this.done = this.done.filter((other) => other !== step);
    this.didChange();
    return paths;
  }

  async redo(): Promise<string[]> {
    const step = this.undone.at(-1);
    if (!step?.redo) throw new Cancelled();
    const paths = await step.redo().catch((error: unknown) => {
      this.refused(step, error, t('Cannot redo "{0}". {1}', step.label, messageOf(error)));
    });
    this.undone = this.undone.filter((other) => other !== step);
    this.done.push(step);
    this.didChange();
    return paths;
  }

  /** A refused step stays, to be tried again once its cause is gone. */
  private refused(step: Step, error: unknown, problem: string): never {
    if (error instanceof Cancelled) throw error;
    if (step.final || error instanceof Stranded) {
      this.done = this.done.filter((other) => other !== step);
      this.undone = this.undone.filter((other) => other !== step);
      this.didChange();
    }
    throw error instanceof Stranded ? new Stranded(problem) : new Error(problem);
  }
}
