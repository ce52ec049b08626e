import * as vscode from 'vscode';
import type { Files, FolderEntry } from '../core/files';
import { Refusal } from '../core/finding';
import { nameOf } from '../core/paths';
import { isRobotPath, ROBOT_EXTENSIONS, SKIPPED_FOLDERS } from '../core/project/nearbyRobots';
import { decodePieces } from '../core/text/decode';
import { readBytes } from '../node/diskFiles';
import { environmentVariable } from '../node/environment';
import { documentPieces, PIECE_LENGTH } from './documentText';
import { documentAt, toPath, toUri } from './places';

export const SKIPPED_GLOB = `**/{${SKIPPED_FOLDERS.join(',')},.*}/**`;

const STREAMED_SIZE = 2e6;

/** The editor's files: open documents as they are now, and all others through `workspace.fs`. */
export class WorkspaceFiles implements Files {
  private robots?: Thenable<string[]>;
  /** A document that is closed and opened again counts its versions anew. */
  private readonly documentIds = new WeakMap<vscode.TextDocument, number>();
  private nextDocumentId = 0;

  async stamp(path: string): Promise<string | undefined> {
    const document = documentAt(path);
    const onDisk = await Promise.resolve(vscode.workspace.fs.stat(toUri(path))).catch(() => undefined);
    if (document && (onDisk || document.isDirty)) {
      if (!this.documentIds.has(document)) this.documentIds.set(document, this.nextDocumentId++);
      return `document ${this.documentIds.get(document)} ${document.version}`;
    }
    return onDisk && onDisk.type & vscode.FileType.File ? `${onDisk.mtime} ${onDisk.size}` : undefined;
  }

  async *read(path: string): AsyncGenerator<string, void> {
    const document = documentAt(path);
    if (document) return yield* documentPieces(document);
    const uri = toUri(path);
    // `workspace.fs` can only read a file whole. In a remote workspace too, a "file" is on this very computer.
    if (uri.scheme === 'file' && (await this.size(path)) > STREAMED_SIZE)
      return yield* decodePieces(readBytes(uri.fsPath));
    const bytes = await readWhole(path);
    const count = Math.ceil(bytes.length / PIECE_LENGTH);
    yield* decodePieces(
      Array.from({ length: count }, (_, i) => bytes.subarray(i * PIECE_LENGTH, (i + 1) * PIECE_LENGTH)),
    );
  }

  async size(path: string): Promise<number> {
    return (await Promise.resolve(vscode.workspace.fs.stat(toUri(path))).catch(() => undefined))?.size ?? 0;
  }

  bytes(path: string): Promise<Uint8Array> {
    return readWhole(path);
  }

  environment(name: string): string | undefined {
    return environmentVariable(name);
  }

  async list(folder: string): Promise<FolderEntry[]> {
    const entries = await Promise.resolve(vscode.workspace.fs.readDirectory(toUri(folder))).catch(() => []);
    return entries.map(([name, type]) => ({ name, isFolder: type === vscode.FileType.Directory }));
  }

  async workspaceFiles(path: string): Promise<string[] | undefined> {
    const uri = toUri(path);
    if (uri.scheme !== 'untitled' && !vscode.workspace.getWorkspaceFolder(uri)) return undefined;
    return this.index();
  }

  async allRobots(): Promise<string[]> {
    return (await this.index()).filter(isRobotPath);
  }

  private index(): Thenable<string[]> {
    const extensions = ROBOT_EXTENSIONS.flatMap((extension) => [extension, extension.toUpperCase()]);
    return (this.robots ??= vscode.workspace
      .findFiles(`**/{package.xml,${extensions.map((extension) => `*.${extension}`).join(',')}}`, SKIPPED_GLOB, 5000)
      .then((uris) => uris.map(toPath)));
  }

  /** To be called when files have come or gone. */
  forgetRobots(): void {
    this.robots = undefined;
  }
}

export async function readWhole(path: string): Promise<Uint8Array> {
  try {
    return await vscode.workspace.fs.readFile(toUri(path));
  } catch (error) {
    throw new Refusal('unreadable-file', `${nameOf(path)} cannot be read: ${(error as Error).message}`);
  }
}
