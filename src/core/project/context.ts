import type { CheckRequest, Context } from '../results';
import type { Directives } from './directives';
import type { Library } from './library';
import { mergeOptions } from './options';
import { projectOptionsFor } from './projectFile';

/** Layers every source of options for a file. `isListed` tells whether the user has marked it as a trajectory. */
export async function gatherContext(
  library: Library,
  { path, defaults, remembered, overrides }: Omit<CheckRequest, 'isExplicit'>,
  directives?: Directives,
): Promise<{ context: Context; isListed: boolean }> {
  const project = await library.projectFor(path);
  const listed = project && projectOptionsFor(project, path);
  const context: Context = {
    path,
    robotFiles: [],
    options: mergeOptions(defaults, listed?.options, remembered, directives?.options, overrides),
    directives: directives?.sources ?? {},
    project: project && { path: project.path, findings: project.findings },
  };
  return { context, isListed: listed?.isListed === true || remembered?.robot !== undefined };
}
