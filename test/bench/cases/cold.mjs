export const title = '300 photos, cold';

/** @type {import('../stage.mjs').Case} */
export async function run({ stage, fixtures: { photos }, report }) {
  const window = await stage.window();
  const theirs = await report.sample(() => window.openBuiltIn(photos));
  const builtIn = report.figure('Built-in preview, first screen', theirs, 'ms');

  const ours = await report.sample(async () => {
    await window.cool();
    return window.open(photos, { pictures: true, final: true });
  });
  const pictures = report.figure(
    'A picture in every tile',
    ours.map((times) => times.pictures),
    'ms',
  );
  report.figure('  against the built-in', pictures / builtIn, 'x', { atMost: 1 / 3 });
  const final = report.figure(
    'Final quality',
    ours.map((times) => times.final),
    'ms',
  );
  report.figure('  against the built-in', final / builtIn, 'x', { atMost: 1 / 2 });
}
