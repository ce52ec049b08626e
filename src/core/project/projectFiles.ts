import { BoundedCache } from '../base/boundedCache';
import { joinPieces, type Files } from '../base/files';
import { foldersAbove, resolvePath } from '../base/paths';
import { parseProject, PROJECT_FILE_NAME, projectOptionsFor, type Project } from './projectFile';

const LARGEST_MB = 5;

/** Finds and parses project files. One is parsed again only when its stamp changes. */
export class ProjectFiles {
  private readonly parsed = new BoundedCache<{ stamp: string; project: Project }>(32);

  constructor(private readonly files: Files) {}

  /** The nearest one above a file. */
  async above(file: string): Promise<Project | undefined> {
    const candidates = foldersAbove(file).map((folder) => resolvePath(folder, PROJECT_FILE_NAME));
    const stamps = await Promise.all(candidates.map((candidate) => this.files.stamp(candidate)));
    const nearest = stamps.findIndex((stamp) => stamp !== undefined);
    const [path, stamp] = [candidates[nearest], stamps[nearest]];
    if (stamp === undefined) return undefined;
    const cached = this.parsed.get(path);
    if (cached?.stamp === stamp) return cached.project;
    const project = parseProject(await joinPieces(this.files.read(path), path, LARGEST_MB), path);
    this.parsed.set(path, { stamp, project });
    return project;
  }
}

/** Whether a project file asks for a file, whatever that looks like and whatever its extension. */
export function asksFor(project: Project | undefined, file: string): boolean {
  const listing = project && projectOptionsFor(project, file).listing;
  return listing === 'name' || listing === 'extension';
}
