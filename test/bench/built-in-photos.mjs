/** @type {ReturnType<typeof measure> | undefined} */
let measured;

/**
 * The built-in preview's complete load of the photos. It reads them all at once, which takes so
 * long that it is measured one time for every case that needs it.
 * @param {ReturnType<typeof import('./stage.mjs').createStage>} stage
 * @param {string} photos
 */
export const builtInPhotos = (stage, photos) => (measured ??= measure(stage, photos));

/** @param {Parameters<typeof builtInPhotos>} args */
async function measure(...[stage, photos]) {
  const window = await stage.freshWindow();
  const baseline = await window.megabytes();
  const times = await window.openBuiltIn(photos, { stripCount: true, strip: true });
  return { ...times, megabytes: (await window.megabytes()) - baseline };
}
