import type { Entries, Entry } from '../folder/entries';
import { cancelled } from '../thumbnails/queue';

export interface FactSource<T> {
  /** How many entries one call takes, and how many calls may be under way for the whole folder. */
  chunk: number;
  width: number;
  applies(entry: Entry): boolean;
  /** `urgent` entries are on screen or selected. `signal` fires when that is no longer so. */
  fetch(entries: Entry[], urgent: boolean, signal: AbortSignal): Promise<T[]>;
  /** Drops whatever it has cached. */
  forget?(): void;
  dispose?(): void;
}

export interface FactListener<T> {
  tell(id: number, value: T): void;
  /** Resolves when the link to the webview can take more. */
  room(): Promise<void>;
  failed(error: unknown): void;
}

interface Call {
  entries: Set<Entry>;
  urgent: boolean;
  abort: AbortController;
}

/** Tells the webview one fact about each entry that it needs it for, once and when it changes. */
export class FactFeed<T> {
  private readonly told = new Set<Entry>();
  private readonly calls = new Set<Call>();
  private readonly asking = new Map<Entry, Call>();
  private first: Entry[] = [];
  private all = false;
  private rest?: IterableIterator<Entry>;
  private again: Entry[] = [];

  constructor(
    private readonly entries: Entries,
    private readonly source: FactSource<T>,
    private readonly listener: FactListener<T>,
  ) {}

  need(ids: readonly number[], all: boolean): void {
    const first = new Set(ids.flatMap((id) => this.entries.get(id) ?? []));
    if (all !== this.all) this.rest = all ? this.entries.all() : undefined;
    this.all = all;
    for (const call of this.calls) {
      const isFirst = [...call.entries].some((entry) => first.has(entry));
      // A single entry that has become urgent is asked for anew, to move up in the queue.
      const kept = call.urgent ? isFirst : isFirst ? this.source.chunk > 1 : all;
      if (!kept) this.abandon(call);
    }
    this.first = [...first].reverse();
    this.pump();
  }

  added(): void {
    // An iterator that has ended does not see later entries.
    if (this.all) this.rest ??= this.entries.all();
    this.pump();
  }

  /** Whatever the webview was told about these is found out again. */
  invalidate(entries: Iterable<Entry> = [...this.told, ...this.asking.keys()]): void {
    for (const entry of entries) {
      const asked = this.asking.get(entry)?.entries.delete(entry);
      this.asking.delete(entry);
      if (this.told.delete(entry) || asked) this.again.push(entry);
    }
    this.pump();
  }

  reload(): void {
    this.source.forget?.();
    this.invalidate();
  }

  dispose(): void {
    this.need([], false);
    for (const call of this.calls) this.abandon(call);
    this.again = [];
    this.source.dispose?.();
  }

  private abandon(call: Call): void {
    call.abort.abort();
    this.end(call);
    for (const entry of this.all ? call.entries : []) this.again.push(entry);
  }

  private end(call: Call): void {
    this.calls.delete(call);
    for (const entry of call.entries) this.asking.delete(entry);
  }

  private pump(): void {
    const next = () => {
      const entry = this.again.pop() ?? (this.rest?.next().value as Entry | undefined);
      if (!entry) this.rest = undefined;
      return entry;
    };
    const count = (urgent: boolean) => [...this.calls].filter((c) => c.urgent === urgent).length;
    const { width } = this.source;
    for (let n = count(true); n < width && this.ask(() => this.first.pop(), true);) n++;
    for (let n = count(false); n < width && this.ask(next, false);) n++;
  }

  private ask(next: () => Entry | undefined, urgent: boolean): boolean {
    const batch: Entry[] = [];
    for (let entry; batch.length < this.source.chunk && (entry = next());) {
      const needless = this.told.has(entry) || this.asking.has(entry);
      if (!needless && this.entries.get(entry.id) && this.source.applies(entry)) batch.push(entry);
    }
    if (batch.length === 0) return false;
    const call = { entries: new Set(batch), urgent, abort: new AbortController() };
    this.calls.add(call);
    for (const entry of batch) this.asking.set(entry, call);
    void this.complete(call, batch);
    return true;
  }

  private async complete(call: Call, batch: Entry[]): Promise<void> {
    const { signal } = call.abort;
    try {
      if (!call.urgent) await this.listener.room();
      const values = this.calls.has(call)
        ? await this.source.fetch(batch, call.urgent, signal)
        : [];
      if (signal.aborted) return;
      batch.forEach((entry, index) => {
        if (!call.entries.has(entry)) return;
        this.told.add(entry);
        this.listener.tell(entry.id, values[index] as T);
      });
    } catch (error) {
      if (signal.aborted) return;
      if (error !== cancelled) this.listener.failed(error);
    }
    this.end(call);
    this.pump();
  }
}
