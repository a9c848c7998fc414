import { t } from '@vscode/l10n';
import type { Open } from '../image';
import { budgets, checkPixels } from '../limits';
import { convert } from '../raster';
import { damaged, unsupported } from '../refusal';
import { pixelFacts } from './headers';

/** The Vulkan formats that are plain bytes, with their number of channels. */
const plainFormats: Record<number, 1 | 3 | 4 | undefined> = {
  9: 1,
  15: 1,
  23: 3,
  29: 3,
  37: 4,
  43: 4,
};

function variantOf(format: number, supercompression: number): string {
  if (format === 0) return 'Basis Universal';
  if (format >= 157 && format <= 184) return 'ASTC';
  if (supercompression > 0) return supercompression === 2 ? 'Zstandard' : 'zlib';
  return t('Vulkan format {0}', format);
}

export const openKtx2: Open = (source, request) => {
  const { head } = source;
  const size = { width: head.readUInt32LE(20), height: head.readUInt32LE(24) || 1 };
  if (!size.width) throw damaged('KTX2');
  const [format, supercompression] = [head.readUInt32LE(12), head.readUInt32LE(44)];
  const channels = plainFormats[format];
  const alpha = channels === 4;
  return Promise.resolve({
    metadata: { ...size, ...(channels && pixelFacts(channels === 1 ? 'grey' : 'rgb', 8, alpha)) },
    async draw() {
      if (!channels || supercompression)
        throw unsupported('KTX2', variantOf(format, supercompression));
      checkPixels(size, { ...budgets.script, fast: budgets.wholeFrame.fast }, request);
      const length = size.width * size.height * channels;
      const level = await source.read(Number(head.readBigUInt64LE(80)), length);
      if (level.length < size.width * channels) throw damaged('KTX2');
      const cut = level.length < length;
      const input = cut ? Buffer.concat([level], length) : level;
      return { picture: await convert({ ...size, input, channels, alpha }, request), damaged: cut };
    },
  });
};
