// Real vendor packages, which are other people's work and so lie outside the repository. Skipped where they are absent.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { Lens } from '../src/core/check/lens';
import { DiskFiles, toCorePath } from '../src/node/diskFiles';

const corpus = toCorePath(fileURLToPath(new URL('../../shared/corpus', import.meta.url)));
const lens = new Lens(new DiskFiles());

describe.runIf(fs.existsSync(corpus))('the corpus', () => {
  test("each xacro entry gives the links, joints and visuals of ROS's own expansion", async () => {
    const names = fs.readdirSync(`${corpus}/xacro`).filter((name) => name.endsWith('.json'));
    expect(names.length).toBeGreaterThan(0);
    const comparable = ({ robot }) =>
      JSON.stringify(
        robot,
        (key, value) => (key === 'place' ? undefined : typeof value === 'number' ? Number(value.toFixed(12)) : value),
        1,
      ).replaceAll(`${corpus}/packages`, '/PACKAGES');
    for (const name of names) {
      const { entry, args, expanded } = JSON.parse(fs.readFileSync(`${corpus}/xacro/${name}`, 'utf8'));
      const ours = await lens.robot(`${corpus}/${entry}`, { args, packagePaths: [`${corpus}/packages`] });
      expect(ours.findings.filter(({ severity }) => severity === 'error')).toEqual([]);
      expect(comparable(ours), name).toBe(comparable(await lens.robot(`${corpus}/${expanded}`, {})));
    }
  });

  test.each([
    ['open_manipulator_noname.urdf', '<robot>'],
    ['pr2_drake.urdf', '<parent link="world"'],
  ])('%s is loaded, with a message on the line of %s', async (name, culprit) => {
    const { robot, findings } = await lens.robot(`${corpus}/rejected/${name}`, {});
    expect(fs.readFileSync(`${corpus}/rejected/${name}`, 'utf8').split('\n')[findings[0].range.line - 1]).toContain(
      culprit,
    );
    expect(robot.joints.length).toBeGreaterThan(5);
  });
});
