import { expect, test } from 'vitest';
import { judgeClaim } from '../../../src/core/check/claim';
import { Fit } from '../../../src/core/project/fitRobot';

const bare = { columns: {} };
const unlikely = { columns: {}, unlikely: 'Nothing says so.' };
const named = { columns: { labels: ['a', 'b', 'c'], areJointNames: true } };
const labelled = { columns: { labels: ['joint1', 'joint2', 'joint3'] } };
const skeleton = { columns: { labels: ['joint1_x', 'joint1_y', 'joint1_z'] } };

test.each([
  ['a file that could not be opened', {}, 'none'],
  ['one that the user asked for', { isExplicit: true }, 'sure'],
  ['one that names its robot', { hasRobotDirective: true, draft: unlikely }, 'sure'],
  ['one that a project entry matches', { listing: 'extension', draft: bare }, 'sure'],
  ['other lists that a glob matches', { listing: 'extension', draft: unlikely }, 'none'],
  ['other lists that the project file names', { listing: 'name', draft: unlikely }, 'sure'],
  ['a file with no numbers that it names', { listing: 'name', refusal: 'not-a-trajectory' }, 'sure'],
  ['a file with no numbers that a glob matches', { listing: 'glob', refusal: 'not-a-trajectory' }, 'none'],
  ['a file past a limit that a glob matches', { listing: 'glob', refusal: 'too-large' }, 'sure'],
  ['gains beside joint names', { draft: { columns: { ...named.columns, isUnstated: true } } }, 'none'],
  ['other lists that happen to fit', { draft: unlikely, fit: Fit.Values }, 'none'],
  ['bare numbers with no robot', { draft: bare }, 'none'],
  ['bare numbers of the right count', { draft: bare, fit: Fit.Count }, 'none'],
  ['bare numbers within the limits', { draft: bare, fit: Fit.Values }, 'doubtful'],
  ['bare numbers beside a robot that needs an argument', { draft: bare, fit: Fit.Unknown }, 'none'],
  ['labels that speak of joints', { draft: labelled }, 'doubtful'],
  ['those, with values within the limits', { draft: labelled, fit: Fit.Values }, 'doubtful'],
  ['those, beside a robot that needs an argument', { draft: labelled, fit: Fit.Unknown }, 'sure'],
  ['the places of joints in space', { draft: skeleton }, 'none'],
  ['a list of joint names with no robot', { draft: named }, 'doubtful'],
  ['a list of joint names of the right count', { draft: named, fit: Fit.Count }, 'sure'],
  ["most of a robot's names", { draft: bare, fit: Fit.SomeNames }, 'sure'],
  ["all of a robot's names", { draft: bare, fit: Fit.Names }, 'sure'],
])('%s', (_, evidence, claim) => {
  expect(judgeClaim({ isExplicit: false, ...evidence })).toBe(claim);
});
