import type { ViewName } from '../../src/protocol';
import type { Session } from '../session';
import { watch, type Signal } from '../signal';

type Export = () => Promise<Uint8Array> | Uint8Array | undefined;

/** One tab of the panel. */
export interface View {
  readonly id: ViewName;
  readonly title: string;
  /** What is saved as a PNG. */
  readonly picture: HTMLElement;
  readonly controls: HTMLElement[];
  /** Each gives undefined while there is nothing to save. */
  readonly exports: { csv: Export; ply?: Export };
}

/** Like `watch`, but a hidden view does no work: it catches up when it is shown. */
export function watchWhileShown(
  session: Session,
  id: ViewName,
  signals: Pick<Signal<unknown>, 'listen'>[],
  react: () => void,
): void {
  let isStale = true;
  for (const signal of signals) signal.listen(() => (isStale = true));
  watch([...signals, session.state.view, session.subject], () => {
    if (!isStale || session.state.view.value !== id || !session.subject.value) return;
    isStale = false;
    react();
  });
}
