import { baselineFor } from './baseline.mjs';
import { figure, median, modelFor, repeat, report, subject } from './support.mjs';

const POSES = 100_000;

function microsecondsEach(count, work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / count;
}

/**
 * Random poses as the baseline draws them, so that no pose helps the next. The two take turns, and so share any noise.
 */
export async function kernel() {
  for (const joints of [6, 7]) {
    const [model, baseline] = [await modelFor(joints), await baselineFor(joints)];
    const random = subject.seededRandom(1);
    const q = Float64Array.from({ length: POSES * joints }, () => 6 * random() - 3);
    const [fast, metrics] = [new subject.Kernel(model), subject.allocateMetrics(POSES)];
    const ours = () => microsecondsEach(POSES, () => fast.run(q, metrics, 0, POSES));
    const plain = () =>
      microsecondsEach(3000, () =>
        repeat(3000, (_, i) => subject.analysePose(model, q.subarray(i * joints, (i + 1) * joints))),
      );
    [ours, ours, plain].forEach((warmUp) => warmUp());
    const rounds = repeat(9, () => ({ ours: ours(), plain: plain(), ...baseline?.() }));
    const of = (name) => median(rounds.map((round) => round[name]));
    const against = (name, title, target) =>
      report(
        `one pose, ${joints} joints: ${figure(of('ours'))} µs against ${figure(of(name))} for ${title}`,
        median(rounds.map((round) => round[name] / round.ours)),
        '× as fast',
        target,
      );
    if (baseline) against('gram', "KDL's `gram`", { atLeast: 3 });
    against('plain', 'ml-matrix');
  }
}
