import fs = require("node:fs");
import path = require("node:path");

/** Where a path leads through any symlinks, whether or not there is a file there yet. */
export interface Destination {
  readonly path: string;
  /** The path names a file that some process has open, as `/dev/stdout` does. */
  readonly isOpenFile?: boolean;
  /** The descriptor, if that process is this one. */
  readonly descriptor?: number;
}

const OPEN_FILE = /^\/(?:dev|proc\/(\d+)(?:\/task\/\d+)?)\/fd\/(\d+)$/;
const MAX_LINKS = 40;
const WINDOWS_DEVICE = /(?:^|[\\/])(NUL|CON|PRN|AUX|COM[1-9]|LPT[1-9]):?$/i;

/** The device that a name stands for on Windows, in any folder. Node would make a file of that name instead. */
export const windowsDevice = (file: string): string | undefined =>
  process.platform === "win32" ? WINDOWS_DEVICE.exec(file)?.[1].toUpperCase() : undefined;

/** Follows one link at a time, since the last step from a descriptor would lead to the file behind it. */
export function destinationOf(file: string): Destination {
  for (let links = 0; links <= MAX_LINKS; links++) {
    const folder = fs.realpathSync.native(path.dirname(file));
    const real = path.join(folder, path.basename(file));
    const [isOpenFile, pid, descriptor] = OPEN_FILE.exec(real) ?? [];
    if (isOpenFile) {
      const isOurs = pid === undefined || pid === fs.readlinkSync("/proc/self");
      return { path: real, isOpenFile: true, descriptor: isOurs ? Number(descriptor) : undefined };
    }
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    if (!stats) return { path: file };
    // Where case does not matter, this gives the name as it is on disk.
    if (!stats.isSymbolicLink()) return { path: fs.realpathSync.native(file) };
    const link = fs.readlinkSync(real);
    file = path.isAbsolute(link) ? link : `${folder}${path.sep}${link}`;
  }
  throw Object.assign(new Error("too many symbolic links encountered"), { code: "ELOOP" });
}
