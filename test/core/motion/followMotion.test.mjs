import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compose, distanceBetween, invert, rotationAbout, translation } from '../../../src/core/geometry/transform';
import { InverseSolver } from '../../../src/core/kinematics/inverse/solver';
import { seededRandom } from '../../../src/core/kinematics/sampling';
import { followMotion } from '../../../src/core/motion/followMotion';
import { pathOf } from '../../../src/core/motion/toolPath';
import { analyseTrajectory } from '../../../src/core/rules/analyse';
import { missOf, SEARCHED, shifted, toolAt } from '../../support/arms.mjs';
import { closeTo, modelOf, posesOf } from '../../support/check.mjs';
import { INDUSTRIAL, UR, urPose } from '../../support/fixtures.mjs';

const poseTarget = (pose) => ({ kind: 'pose', pose });
const jointMove = (q) => ({ kind: 'joint', target: { kind: 'joints', q } });

async function run(model, moves) {
  const count = moves.length;
  const joined = new Uint8Array(count).fill(1, 1);
  const followed = await followMotion(model, { joined, moveAt: (waypoint) => moves[waypoint] });
  const places = new Uint32Array(count);
  const rest = { count, joined, starts: places, ends: places, kind: 'cartesian', unit: 'rad' };
  return analyseTrajectory(model, { ...followed, ...rest, jointCount: model.chain.joints.length });
}

describe('a move', () => {
  const model = modelOf(UR);
  const [from, to] = [urPose(1), [0.7, -1.1, 1.3, -1, 1.2, 0.4]];
  const [start, end] = [from, to].map((q) => toolAt(model, q));

  test('is made with its own tool and frame, whose point goes straight', async () => {
    const tool = compose(translation([0.05, 0, 0.3]), rotationAbout([0, 1, 0], 0.7));
    const frame = compose(translation([1, 0.2, 0]), rotationAbout([0, 0, 1], 2));
    const target = poseTarget(compose(invert(frame), compose(end, tool)));
    const result = await run(model, [jointMove(from), { kind: 'linear', target, tool, frame }]);
    expect(posesOf(result)[1]).toEqual(closeTo(to, 7));
    const pointAt = (q) => compose(toolAt(model, q), tool).translation;
    const length = distanceBetween(pointAt(from), pointAt(to));
    expect(result.trajectory.toolMoves.lengths[1]).toBeCloseTo(length, 9);
    for (const { q, share } of result.trajectory.between.get(1)) {
      expect(distanceBetween(pointAt(from), pointAt(q))).toBeCloseTo(share * length, 7);
      expect(distanceBetween(pointAt(q), pointAt(to))).toBeCloseTo((1 - share) * length, 7);
    }
  });

  test('on an arc goes through its via point, the long way round if need be', async () => {
    const centre = shifted(start, [-0.1, 0, 0]);
    const via = shifted(centre, [-0.1, 0, 0]).translation;
    const { trajectory } = await run(model, [
      jointMove(from),
      { kind: 'circular', via, target: poseTarget(shifted(centre, [0, 0.1, 0])) },
    ]);
    expect(trajectory.toolMoves.lengths[1]).toBeCloseTo(0.15 * Math.PI, 9);
    for (const { q } of trajectory.between.get(1))
      expect(distanceBetween(toolAt(model, q).translation, centre.translation)).toBeCloseTo(0.1, 7);
  });

  test('of the joints keeps its configuration, unless it states another', async () => {
    const move = { kind: 'joint', target: poseTarget(end) };
    const result = await run(model, [
      jointMove(from),
      move,
      { ...move, configuration: { isElbowDown: true, isBack: false, isFlipped: false } },
    ]);
    const [, kept, changed] = posesOf(result);
    expect(kept).toEqual(closeTo(to, 7));
    expect([changed[0], changed[2], missOf(model, changed, end)]).toEqual(closeTo([to[0], -to[2], 0], 7));
  });

  test('of the tool cannot end in another configuration', async () => {
    const move = { kind: 'linear', target: poseTarget(end), configuration: { isFlipped: true } };
    expect((await run(model, [jointMove(from), move])).problems).toMatchObject([
      {
        code: 'unreachable',
        reason: 'branch',
        message: expect.stringContaining('from wrist not flipped to wrist flipped'),
      },
    ]);
  });

  test('to an unknown target is not followed, and neither is the one after it', async () => {
    const moves = [
      jointMove(from),
      { kind: 'linear', target: { kind: 'unknown' } },
      { kind: 'linear', target: poseTarget(end) },
    ];
    const { trajectory, problems } = await run(model, moves);
    expect([[...trajectory.joined], [...trajectory.unreached], problems]).toEqual([[0, 0, 0], [1], []]);
  });
});

/** The worst κ at many places of a path, each solved on its own. Undefined where that loses the branch. */
function denseWorst(model, path, start) {
  const solver = InverseSolver.of(model);
  let [q, worst] = [start, 0];
  for (let step = 1; step <= 600; step++) {
    const next = solver.approach(path.poseAt(step / 600), q);
    if (!next.isReached || next.q.some((value, joint) => Math.abs(value - q[joint]) > 0.25)) return undefined;
    q = next.q;
    worst = Math.max(worst, solver.probe.read(q).conditionNumber);
  }
  return worst;
}

describe.each([
  ['a UR-type arm', UR],
  ['an industrial arm', INDUSTRIAL],
  ['an offset wrist', SEARCHED['an offset wrist']],
])('on %s', (_, robot) => {
  const model = modelOf(robot);
  const { probe } = InverseSolver.of(model);

  test.each(['linear', 'circular'])(
    'a %s move is flagged exactly where dense sampling passes the threshold',
    async (kind) => {
      const seen = { flagged: 0, clear: 0 };
      const property = fc.asyncProperty(fc.nat(), async (seed) => {
        const random = seededRandom(seed);
        const spread = (size) => size * (2 * random() - 1);
        // The way leads past a pose that is near some singularity, and on either side of the threshold.
        let middle;
        do middle = model.chain.joints.map(() => spread(2.8));
        while (Math.abs(Math.log(probe.read(middle).conditionNumber / 130)) > 1);
        const from = middle.map((value) => value + spread(0.25));
        const [start, via] = [toolAt(model, from), toolAt(model, middle)];
        const bulge = [0, 1, 2].map(() => spread(kind === 'linear' ? 0.003 : 0.1));
        const end = shifted(compose(via, compose(invert(start), via)), bulge);
        const move = { kind, via: via.translation, target: poseTarget(end) };
        const worst = denseWorst(model, pathOf(move, start, end), from);
        fc.pre(worst !== undefined && probe.read(from).level === 0 && Math.abs(worst / 100 - 1) > 0.01);

        const { problems } = await run(model, [jointMove(from), move]);
        const reported = Math.max(0, ...problems.map(({ conditionNumber = 0 }) => conditionNumber));
        // A branch may end for so short a stretch that the samples step over it.
        const isStopped = problems.some(({ code }) => code === 'unreachable');
        if (isStopped) expect(worst).toBeGreaterThan(3000);
        else expect(reported > 0).toBe(worst > 100);
        seen[reported > 0 ? 'flagged' : 'clear']++;
      });
      await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 40) });
      expect(Math.min(seen.flagged, seen.clear)).toBeGreaterThan(0);
    },
  );
});
