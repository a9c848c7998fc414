import Module from 'node:module';
import type Sharp from 'sharp';

const nativeBinary = /^@img\/sharp-(?!wasm32)[^/]+\/sharp\.node$/;

/** sharp has no switch for wasm32: it turns to it only when the native binary does not load. */
function blockNativeBinary(): void {
  // eslint-disable-next-line @typescript-eslint/unbound-method -- it is called with its own module
  const original = Module.prototype.require;
  Module.prototype.require = function (this: Module, id: string): unknown {
    if (nativeBinary.test(id)) {
      throw Object.assign(new Error(`${id} is blocked`), { code: 'MODULE_NOT_FOUND' });
    }
    return original.call(this, id);
  } as NodeJS.Require;
}

if (process.env.FOLDER_THUMBNAILS_RUNTIME === 'wasm32') blockNativeBinary();

// eslint-disable-next-line @typescript-eslint/no-require-imports -- an import would load before the block
export const sharp = require('sharp') as typeof Sharp;

export const runtime = 'emscripten' in sharp.versions ? 'wasm32' : 'native';

// libvips keeps cached files open, and Windows will not rename an open file.
sharp.cache(false);
// Many images at once use the cores better than many threads on one image.
sharp.concurrency(1);
// An SVG reaches the renderer only as cleaned bytes, never by a path that it could read beside.
sharp.block({ operation: ['VipsForeignLoadSvgFile', 'VipsForeignLoadVips'] });
