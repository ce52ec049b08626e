import { dump } from 'js-yaml';
import { expect, test } from 'vitest';
import { Lens } from '../../../src/core/check/lens';
import { seededRandom } from '../../../src/core/kinematics/sampling';
import { MemoryFiles } from '../../support/check.mjs';
import { csv, example, PLANAR, UR, UR_CSV, UR_JOINTS, UR_PATH } from '../../support/fixtures.mjs';
import { npy } from '../../support/npy.mjs';

const XACRO = PLANAR.replace(/<visual>[^]*?<\/visual>/g, '')
  .replace(
    /<robot [^>]*>/,
    `<robot name="r" xmlns:xacro="x"><xacro:arg name="a" default="2"/><xacro:include filename="part.xacro" ns="n"/>
    <xacro:property name="c" value="\${xacro.load_yaml('c.yaml')}"/><xacro:macro name="m" params="x:=^|1 *b"><xacro:if value="\${x in [1, 2][:1]}"><xacro:insert_block name="b"/></xacro:if></xacro:macro>
    <xacro:m><v a="\${'%s_%02d' % ('a b'.split()[0], max([i ** 2 for i in range(3)]))} $(eval arg('a') // 2)"/></xacro:m>`,
  )
  .replace('0.325 0', '${c.arm * n.k if not c.on else -sin(pi / $(arg a))} 0');
const WITH_XACRO = {
  'robot.urdf': XACRO,
  'part.xacro': '<r><xacro:property name="k" value="1.0"/></r>',
  'c.yaml': 'b: &b {arm: !degrees 20}\n<<: *b\n"on": no\n',
  path: '0.5,1.5\n0.6,1.4\n',
};
const PROJECT = JSON.stringify({
  version: 1,
  thresholds: { near: 50 },
  trajectories: [
    {
      files: ['**/p*'],
      robot: 'robot.urdf',
      toolOffset: [0, 0, 0.1],
      jointColumns: [2, 3, 4, 5, 6, 'wrist_3_joint'],
      ignore: [{ code: 'singular', line: 2 }],
    },
  ],
});
const onUr = (path) => ({ 'robot.urdf': UR, path });

const SAMPLES = [
  ['a table', 'path', onUr(`# unit: rad\n# tip: tool0\n${UR_CSV}`)],
  [
    'a table with lists in cells',
    'path',
    onUr(csv([['t', 'q'], ...UR_PATH.map((q, i) => [i, `"[${q.join(' ')}]"`])], ';')),
  ],
  ['a table of tool poses', 'path', onUr('x,y,z,qx,qy,qz,qw\n0.6,0.2,0.4,1,0,0,0\n0.6,0.21,0.4,1,0,0,0\n')],
  [
    'JSON',
    'path',
    onUr(
      JSON.stringify({
        joint_names: UR_JOINTS,
        points: UR_PATH.map((positions, sec) => ({ positions, time_from_start: { sec } })),
      }),
    ),
  ],
  ['Python literals', 'path', onUr(`x = [${UR_PATH.map((q) => `{'q': array([${q}]), 't': (1,)}`).join(',\n')}]`)],
  [
    'YAML',
    'path',
    onUr(
      `${example('ur-type-arm/wrist.yaml').slice(0, 600)}\n---\n${dump({ poses: { a: UR_PATH[0], b: UR_PATH[0] } })}`,
    ),
  ],
  [
    'SRDF',
    'path',
    onUr(
      `<robot><group_state name="a">${UR_JOINTS.map((name) => `<joint name="${name}" value="1"/>`).join('\n')}</group_state></robot>`,
    ),
  ],
  [
    'printed messages',
    'path',
    onUr(
      `$ run\n[INFO] [1.5] [n]: m.msg.Point(positions=array('d', [${UR_PATH[0]}]), t=m.msg.Time(sec=1))\n[positions: [${UR_PATH[1]}]\ntime: \n  secs: 2, positions: ${UR_PATH[0].join(' ')}]\npoints[]\n  - q: (${UR_PATH[1]})\n`,
    ),
  ],
  ['a trajectory as CSV', 'path', onUr(`0,0,,${UR_JOINTS},${UR_PATH.map((q, i) => [...q, '', '', '', i, 0])}\n`)],
  [
    'Python objects',
    'path',
    onUr(
      `- !!python/object/new:m.JointTrajectoryPoint\n  state:\n  - !!python/object/apply:array.array\n    - d\n    - [${UR_PATH[0]}]\n`,
    ),
  ],
  ['.npy', 'path', onUr(npy(UR_PATH))],
  ['URDF', 'robot.urdf', { 'robot.urdf': PLANAR, path: WITH_XACRO.path }],
  ['xacro', 'robot.urdf', WITH_XACRO],
  ['YAML for xacro', 'c.yaml', WITH_XACRO],
  ['a project file', 'singularity-lens.json', { ...onUr(UR_CSV), 'singularity-lens.json': PROJECT }],
];
const SPLICES = [
  ...'[]{}()<>"\',:;#*&!-$\\\n\r\t\0 ',
  '${',
  '$(',
  '---\n',
  '1e999',
  '1e8',
  '-0',
  'nan',
  '__proto__',
  'constructor',
  '<!--',
  ']]>',
  '\ufeff',
  '\n- ',
];

function mutate(original, random) {
  const below = (count) => Math.floor(random() * count);
  let text = Buffer.from(original).toString('latin1');
  for (let edits = 1 + below(4); edits > 0; edits--) {
    const [at, from, length] = [below(text.length), below(text.length), 1 + below(random() < 0.7 ? 3 : 60)];
    const insert = [
      '',
      Buffer.from(SPLICES[below(SPLICES.length)]).toString('latin1'),
      text.slice(from, from + length),
      String.fromCharCode(below(256)),
    ][below(4)];
    text = text.slice(0, at) + insert + (random() < 0.02 ? '' : text.slice(at + (random() < 0.5 ? length : 0)));
  }
  return Buffer.from(text, 'latin1');
}

test.each(SAMPLES)(
  'damage to %s gives a result with sound places and numbers, never a crash',
  async (_, damaged, contents) => {
    const random = seededRandom(Number(process.env.SEED ?? 1));
    const files = new MemoryFiles({ ...contents });
    const lens = new Lens(files);
    const run = () => lens.check({ path: '/w/path', isExplicit: true });
    expect((await run()).status).toBe('checked');
    for (let round = 0; round < 3 * Number(process.env.RUNS ?? 100); round++) {
      files.contents[damaged] = mutate(contents[damaged], random);
      const input = JSON.stringify(files.contents[damaged].toString('latin1'));
      const result = await run().catch((error) => expect.fail(`${error.stack}\non ${input}`));
      for (const { range, message } of result.findings ?? [result.reason]) {
        expect(Object.values(range).every((place) => place >= 1) && range.endLine >= range.line, input).toBe(true);
        expect(message, input).not.toMatch(/undefined|\[object|κ NaN/);
      }
      expect(result.metrics?.conditionNumber.some(Number.isNaN) ?? false, input).toBe(false);
    }
  },
  600_000,
);
