import exifr from 'exifr';
import type { Rendering } from '../../../shared/picture';
import type { Job, WorkerReply, WorkerRequest } from '../jobs';
import { runtime, sharp } from './runtime';

async function render({ task, source, size }: Job): Promise<Rendering> {
  const header = await sharp(source).metadata();
  const metadata = { format: header.format.toUpperCase(), ...header.autoOrient };
  if (task === 'metadata') return { metadata };
  const input = task === 'preview' ? await exifr.thumbnail(source).catch(() => undefined) : source;
  if (!input) return { metadata };
  const { data, info } = await sharp(input, { autoOrient: true })
    .resize(size, size, { fit: 'inside', withoutEnlargement: header.format !== 'svg' })
    .toFormat(header.hasAlpha ? 'png' : 'jpeg')
    .toBuffer({ resolveWithObject: true });
  const { width, height, format } = info;
  return {
    metadata,
    picture: { bytes: new Uint8Array(data), mime: `image/${format}`, width, height },
  };
}

const send = (reply: WorkerReply) => process.send?.(reply);
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
process.on('message', ({ id, job }: WorkerRequest) => {
  void render(job)
    .catch((error: unknown) => ({ problem: String(error) }))
    .then((rendering) => send({ type: 'done', id, rendering }));
});
send({ type: 'ready', runtime, libvips: sharp.versions.vips });
