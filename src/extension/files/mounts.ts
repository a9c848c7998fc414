const windowsTypes = new Set(['drvfs', 'vfat', 'msdos', 'exfat', 'ntfs', 'ntfs3', 'cifs', 'smb3']);

/** Whether a real path lies on a drive with Windows' naming rules, by Linux's table of mounts. */
export function isOnWindowsDrive(path: string, mountTable: string): boolean {
  let deepest = -1;
  let windows = false;
  for (const line of mountTable.split('\n')) {
    const [source = '', escaped, type = '', options = ''] = line.split(' ');
    if (!escaped) continue;
    const point = escaped
      .replace(/\\([0-7]{3})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)))
      .replace(/\/?$/, '/');
    // Of two mounts on one point, the later hides the earlier.
    if (point.length < deepest || !`${path}/`.startsWith(point)) continue;
    deepest = point.length;
    // WSL 2 serves drives over 9p or virtiofs, and names drvfs only beside the type.
    windows =
      windowsTypes.has(type) || source.startsWith('drvfs') || options.includes('aname=drvfs');
  }
  return windows;
}
