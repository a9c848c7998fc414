import { builtInPhotos } from '../built-in-photos.mjs';

export const title = '300 photos, cold';

/** @type {import('../stage.mjs').Case} */
export async function run({ stage, fixtures: { photos }, report }) {
  // The built-in reads every file at once and finishes the smallest first, so its screen fills only
  // near the end. The targets are held to its first screenful of pictures, wherever they are.
  const complete = await builtInPhotos(stage, photos);
  const theirs = await report.sample(async (run) => {
    if (run === 0) return complete.stripCount;
    // It goes on reading after it is closed, and a new window is quicker than waiting for that.
    const window = await stage.freshWindow();
    return (await window.openBuiltIn(photos, { stripCount: true })).stripCount;
  });
  report.figure('Built-in, a picture in every tile on screen', complete.strip, 'ms');
  const builtIn = report.figure('Built-in, that many pictures on screen or off', theirs, 'ms');

  const window = await stage.freshWindow();
  const ours = await report.sample(async () => {
    await window.cool();
    return window.open(photos, { pictures: true, final: true });
  });
  const pictures = report.figure(
    'A picture in every tile',
    ours.map((times) => times.pictures),
    'ms',
  );
  report.figure("  against the built-in's sooner time", pictures / builtIn, 'x', { atMost: 1 / 3 });
  const final = report.figure(
    'Final quality',
    ours.map((times) => times.final),
    'ms',
  );
  report.figure("  against the built-in's sooner time", final / builtIn, 'x', { atMost: 1 / 2 });
}
