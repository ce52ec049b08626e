import { existsSync } from 'node:fs';
import { open, readdir, readFile, stat } from 'node:fs/promises';
import { resolve, sep } from 'node:path';
import type { Files, FolderEntry } from '../core/files';
import { Refusal } from '../core/finding';
import { foldersAbove, nameOf } from '../core/paths';
import { isRobotPath, searchAround, searchBelow } from '../core/project/nearbyRobots';
import { PROJECT_FILE_NAME } from '../core/project/projectFile';
import { decodePieces } from '../core/text/decode';
import { environmentVariable } from './environment';

const PIECE_BYTES = 1 << 18;

export function toCorePath(path: string): string {
  return resolve(path).replaceAll(sep, '/');
}

/** The files of this computer. `workspaceFiles` remembers its searches, so it serves one run of the command line. */
export class DiskFiles implements Files {
  private readonly robotsByRoot = new Map<string, Promise<string[]>>();

  async stamp(path: string): Promise<string | undefined> {
    const found = await stat(path).catch(() => undefined);
    return found?.isFile() ? `${found.mtimeMs} ${found.size}` : undefined;
  }

  read(path: string): AsyncIterable<string> {
    return decodePieces(readBytes(path));
  }

  async size(path: string): Promise<number> {
    return (await stat(path).catch(() => undefined))?.size ?? 0;
  }

  bytes(path: string): Promise<Uint8Array> {
    return readFile(path);
  }

  environment(name: string): string | undefined {
    return environmentVariable(name);
  }

  async list(folder: string): Promise<FolderEntry[]> {
    const entries = await readdir(folder, { withFileTypes: true }).catch(() => []);
    return entries.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  }

  /** The workspace is the repository or project that holds the file, or else the current folder. */
  async workspaceFiles(path: string): Promise<string[] | undefined> {
    const above = foldersAbove(path);
    const root =
      above.find((folder) => existsSync(`${folder}/.git`)) ??
      above.find((folder) => existsSync(`${folder}/${PROJECT_FILE_NAME}`)) ??
      above.find((folder) => folder === toCorePath('.'));
    if (root === undefined) return undefined;
    const robots = this.robotsByRoot.get(root) ?? searchBelow(this, root, 20, 10_000);
    this.robotsByRoot.set(root, robots);
    return (await robots).some(isRobotPath) ? robots : [...(await robots), ...(await searchAround(this, path))];
  }
}

/** A file's bytes, in pieces. Throws a `Refusal` where it cannot be read. */
async function* readBytes(path: string): AsyncGenerator<Uint8Array> {
  const refuse = (error: NodeJS.ErrnoException): never => {
    const reasons: Record<string, string> = {
      ENOENT: 'it does not exist',
      EACCES: 'permission is denied',
      EISDIR: 'it is a folder',
    };
    throw new Refusal(
      'unreadable-file',
      `${nameOf(path)} cannot be read: ${reasons[error.code ?? ''] ?? error.message}.`,
    );
  };
  const file = await open(path).catch(refuse);
  try {
    for (;;) {
      const { buffer, bytesRead } = await file.read(new Uint8Array(PIECE_BYTES), 0, PIECE_BYTES).catch(refuse);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await file.close();
  }
}
