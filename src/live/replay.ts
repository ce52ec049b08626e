import { JointPath, poseAt, timeAt, type Checked } from '../core/results';
import { nameOf } from '../core/workspace';
import { monotonic, pause, type Listener, type Source } from './source';

/** In seconds: between the samples of a move, and for a move whose file gives it no time. */
const [SAMPLE_STEP, UNTIMED_STEP] = [0.01, 0.25];

/** Plays a trajectory once, at its own speed. Every waypoint is a sample, and so are poses along its moves. */
export function replaySource({ path, model, trajectory }: Checked): Source {
  const play = async (listener: Listener, signal: AbortSignal): Promise<void> => {
    const startedAt = monotonic();
    const emit = async (q: number[], time: number): Promise<void> => {
      const wait = startedAt + time - monotonic();
      if (wait > 0) await pause(wait, signal);
      listener.sample(q, time);
    };
    listener.link('open');
    for (let waypoint = 0, time = 0; waypoint < trajectory.count && !signal.aborted; waypoint++) {
      if (trajectory.unreached?.has(waypoint)) continue;
      const stated = (timeAt(trajectory, waypoint) ?? NaN) - (timeAt(trajectory, waypoint - 1) ?? NaN);
      // A floor, or a file whose stamps are all equal would play in one go and stall the thread.
      const duration = waypoint === 0 ? 0 : stated >= 0 ? Math.max(stated, 1e-4) : UNTIMED_STEP;
      const steps = Math.round(duration / SAMPLE_STEP);
      const move =
        trajectory.joined[waypoint] && steps > 1 ? new JointPath(model.chain, trajectory, waypoint) : undefined;
      for (let step = 1; move && step < steps && !signal.aborted; step++)
        await emit(move.poseAt(step / steps), time + (duration * step) / steps);
      await emit([...poseAt(trajectory, waypoint)], (time += duration));
    }
    listener.link('ended');
  };
  return { kind: 'replay', label: nameOf(path), start: (...args) => void play(...args) };
}
