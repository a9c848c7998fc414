import { useEffect, useRef, useState } from 'preact/hooks';
import {
  defaultPattern,
  type RenameItem,
  type RenamePattern,
  searchOf,
  stemOf,
} from '../../shared/batchRename';

const limitMs = 1000;

/** It reports when it starts and when it ends, so that a slow start is not held against the search. */
const workerScript = `onmessage = ({ data: { search, stems } }) => {
  postMessage(false);
  for (const stem of stems) stem.replace(search, '');
  postMessage(true);
};`;
let workerUrl: string | undefined;

/** Runs the search in a thread, the only place where it can be stopped. Returns how to stop it. */
function startTrial(search: RegExp, stems: string[], judge: (isQuick: boolean) => void) {
  workerUrl ??= URL.createObjectURL(new Blob([workerScript], { type: 'text/javascript' }));
  const worker = new Worker(workerUrl);
  let timer: number | undefined;
  const stop = () => {
    clearTimeout(timer);
    worker.terminate();
  };
  const end = (isQuick: boolean) => {
    stop();
    judge(isQuick);
  };
  worker.onmessage = ({ data: ended }: MessageEvent<boolean>) => {
    if (ended) end(true);
    else timer = setTimeout(() => end(false), limitMs);
  };
  // Where no thread can be had, renaming still has to work.
  worker.onerror = () => end(true);
  worker.postMessage({ search, stems });
  return stop;
}

/**
 * A regular expression such as `(\w+)+x` can run for years, and would freeze the window. `safe` is
 * the pattern to preview: the given one once it has passed, and the one before it until then.
 */
export function useRegexTrial(items: readonly RenameItem[], pattern: RenamePattern) {
  const search = pattern.regex ? searchOf(pattern) : undefined;
  const key = search instanceof RegExp ? String(search) : undefined;
  const [verdict, setVerdict] = useState<{ key?: string; isQuick: boolean }>();
  const safe = useRef<RenamePattern>(defaultPattern);

  useEffect(() => {
    if (!(search instanceof RegExp)) return undefined;
    const stems = items.map((item) => stemOf(item).normalize('NFC'));
    return startTrial(search, stems, (isQuick) => setVerdict({ key, isQuick }));
  }, [key]);

  const isQuick = key === undefined || (verdict?.key === key ? verdict.isQuick : undefined);
  if (isQuick !== undefined) safe.current = isQuick ? pattern : defaultPattern;
  return { safe: safe.current, passed: isQuick === true, failed: isQuick === false };
}
