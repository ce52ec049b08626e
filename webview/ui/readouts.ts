import {
  analysePose,
  explainPose,
  LEVEL_NAMES,
  type Level,
  type Model,
  type PoseAnalysis,
} from '../../src/core/analysis';
import { formatFixed, formatNumber } from '../../src/core/text';
import { LEVEL_COLOURS } from '../data/colourScale';
import type { Session } from '../session';
import { watch } from '../signal';
import { div, element, figureRows } from './dom';

export function levelBadge(level: Level, text = LEVEL_NAMES[level]): HTMLElement {
  const badge = element('span', { class: 'badge caption', 'data-level': level }, text);
  badge.style.setProperty('--level', LEVEL_COLOURS[level]);
  return badge;
}

/** Calls `show` with the core's analysis whenever the current pose changes. */
export function watchPose(session: Session, show: (pose: PoseAnalysis, model: Model) => void): void {
  watch([session.subject, session.state.q], () => {
    const model = session.subject.value?.model;
    if (model) show(analysePose(model, session.state.q.value), model);
  });
}

/** κ and the level, large, for the corner of a picture. */
export function verdictParts({
  conditionNumber,
  level,
}: Pick<PoseAnalysis, 'conditionNumber' | 'level'>): HTMLElement[] {
  return [element('span', { class: 'kappa caption' }, `κ ${formatNumber(conditionNumber)}`), levelBadge(level)];
}

/** Those of the current pose. */
export function verdict(session: Session): HTMLElement {
  const box = div('verdict');
  watchPose(session, (pose) => box.replaceChildren(...verdictParts(pose)));
  return box;
}

/** The current pose's figures, with a bar for each singular value. */
export function poseReadouts(session: Session): HTMLElement[] {
  const [sentence, figures, bars] = [element('p', { class: 'sentence' }), element('dl'), div('bars')];
  watchPose(session, (pose, model) => {
    const { conditionNumber, manipulability, determinant, position, singularValues, level } = pose;
    sentence.textContent = explainPose(model, pose).message;
    figures.replaceChildren(
      ...figureRows([
        ['Condition number κ', formatNumber(conditionNumber)],
        ['Manipulability', formatNumber(manipulability)],
        ['Determinant', determinant === null ? 'J is not square' : formatNumber(determinant)],
        ['Tool (m)', position.map((value) => formatFixed(value, 3)).join(', ')],
      ]),
    );
    bars.replaceChildren(
      ...singularValues.slice(0, model.rank).flatMap((value, index) => {
        const bar = div('bar');
        bar.style.width = `${(100 * value) / (singularValues[0] || 1)}%`;
        if (index === model.rank - 1) bar.style.background = LEVEL_COLOURS[level];
        return [
          element('span', { class: 'muted' }, `σ${'₁₂₃₄₅₆'[index]}`),
          div('track', bar),
          element('span', { class: 'value' }, formatNumber(value)),
        ];
      }),
    );
  });
  return [sentence, figures, bars];
}
